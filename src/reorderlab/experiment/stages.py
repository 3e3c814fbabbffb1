"""The stages of the workflow. Each is a rule, and the script of its name in `workflow/scripts/`."""

VERSIONS = {
    "cached_download": 1,
    "corpus_check": 2,
    "training_text": 2,
    "evaluation_text": 3,
    "english": 2,
    "trees": 2,
    "pairs": 1,
    "direction": 1,
    "joined_direction": 1,
    "links": 1,
    "given_links": 1,
    "command_links": 1,
    "reference_links": 1,
    "occurrences": 1,
    "phrase_table": 2,
    "language_model": 1,
    "given_language_model": 1,
    "word_classes": 1,
    "reordering_model": 2,
    "orientation": 1,
    "class_contexts": 2,
    "patterns": 1,
    "lattices": 1,
    "weights": 5,
    "translation": 3,
    "joined_translation": 1,
    "scores": 2,
    "table": 2,
    "statistics_table": 3,
    "score_list": 2,
    "report": 2,
}
"""Raise one when its stage's output changes: that renames, and so remakes, all that follows."""

PUBLISHING = {"record_results", "publish", "publish_plots", "publish_test_set"}
"""The rules that write into `results/`."""
