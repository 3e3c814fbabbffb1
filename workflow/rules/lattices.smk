use rule job as patterns with:
    """Align phrases under the tuned baseline, and learn reordering patterns."""
    input:
        pairs=artifact("pairs"),
        links=artifact("links"),
        baseline=artifact("parts"),
        weights=artifact("weights"),
    output:
        folder_of("patterns"),
    resources:
        **needs(4000, 120),
    params:
        script="patterns.py",


use rule job as lattices with:
    """Write a dev or test set as reordering lattices."""
    input:
        trees=artifact("trees"),
        patterns=artifact("patterns"),
    output:
        folder_of("lattices"),
    params:
        script="lattices.py",
