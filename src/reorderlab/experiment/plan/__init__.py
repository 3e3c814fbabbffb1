"""The planner: it names the artifacts that an experiment needs, and runs nothing.

A system's plan is built up in the order of its stages, each class on the one before: `TextPlan`,
`AlignmentPlan`, `ModelsPlan`, `SystemPlan`. An artifact takes only the options that it reads.
"""
