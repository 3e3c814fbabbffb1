use rule job as weights with:
    """Tune one run: decode the dev set and optimise, in a loop."""
    input:
        target_side=artifact("parts/target_side"),
        phrase_table=artifact("parts/phrase_table"),
        language_models=artifact("parts/language_models"),
        reordering_models=artifact("parts/reordering_models"),
        operation_model=artifact("parts/operation_model"),
        patterns=artifact("parts/patterns"),
        text=artifact("text"),
        trees=artifact("trees"),
        scorers=artifact("parts/scorers"),
        preorder=artifact("parts/preorder"),
        order_scores=artifact("order_scores"),
    output:
        folder_of("weights"),
    threads: lambda wildcards: jobs.decoding_threads
    resources:
        **needs(4000, 120),
    params:
        script="weights.py",


use rule job as translation with:
    """Translate a test set."""
    input:
        target_side=artifact("parts/target_side"),
        phrase_table=artifact("parts/phrase_table"),
        language_models=artifact("parts/language_models"),
        reordering_models=artifact("parts/reordering_models"),
        operation_model=artifact("parts/operation_model"),
        patterns=artifact("parts/patterns"),
        weights=artifact("weights"),
        text=artifact("text"),
        trees=artifact("trees"),
        scorers=artifact("parts/scorers"),
        preorder=artifact("parts/preorder"),
        order_scores=artifact("order_scores"),
    output:
        folder_of("translation"),
    threads: lambda wildcards: jobs.decoding_threads
    resources:
        **needs(4000, 30),
    params:
        script="translation.py",


use rule job as joined_translation with:
    """Join the shards of a translation, if `decoding_shards` asks for several."""
    input:
        pieces=artifact("pieces"),
    output:
        folder_of("joined_translation"),
    params:
        script="joined_translation.py",


use rule job as given_translation with:
    """Take another program's translation of a test set."""
    input:
        text=artifact("text"),
    output:
        folder_of("given_translation"),
    params:
        script="given_translation.py",


use rule job as overlap with:
    """Count the test sentences that a system has seen."""
    input:
        text=artifact("text"),
        training=artifact("training"),
        target_side=artifact("target_side"),
        dev=artifact("dev"),
        downloads=artifact("downloads"),
    output:
        folder_of("overlap"),
    params:
        script="overlap.py",


use rule job as metrics with:
    """Score a translation."""
    input:
        translation=artifact("translation"),
        text=artifact("text"),
        downloads=artifact("downloads"),
    output:
        folder_of("metrics"),
    params:
        script="metrics.py",
