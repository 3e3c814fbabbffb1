use rule job as occurrences with:
    """Extract the phrase pairs of one shard, if `extraction_shards` asks for several."""
    input:
        pairs=artifact("source/pairs"),
        links=artifact("source/links"),
    output:
        folder_of("occurrences"),
    resources:
        **needs(3000, 60),
    params:
        script="occurrences.py",


use rule job as phrase_table with:
    """Extract and score phrase pairs."""
    input:
        pairs=artifact("source/pairs"),
        links=artifact("source/links"),
        extracted=artifact("extracted"),
    output:
        folder_of("phrase_table"),
    resources:
        **needs(lab.config.memory_mb + 4000, 60),
    params:
        script="phrase_table.py",


use rule job as language_model with:
    """Estimate a Kneser-Ney model, as ARPA and for KenLM."""
    input:
        target_side=artifact("target_side"),
        downloads=artifact("downloads"),
    output:
        folder_of("language_model"),
    resources:
        **needs(lab.config.memory_mb + 4000, 120),
    params:
        script="language_model.py",


use rule job as operation_model with:
    """Estimate an n-gram model of the operations that translate the training pairs."""
    input:
        pairs=artifact("pairs"),
        links=artifact("links"),
    output:
        folder_of("operation_model"),
    resources:
        **needs(lab.config.memory_mb + 4000, 120),
    params:
        script="operation_model.py",


use rule job as given_language_model with:
    """Check and convert a user's language model."""
    output:
        folder_of("given_language_model"),
    resources:
        **needs(6000, 60),
    params:
        script="given_language_model.py",


use rule job as word_classes with:
    """Cluster the target words."""
    input:
        target_side=artifact("target_side"),
    output:
        folder_of("word_classes"),
    resources:
        **needs(2000, 60),
    params:
        script="word_classes.py",


use rule job as reordering_model with:
    """Train a MaxEnt reordering model."""
    input:
        pairs=artifact("training/examples/pairs"),
        links=artifact("training/examples/links"),
        directions=artifact("training/examples/directions"),
        classes=artifact("training/classes"),
    output:
        folder_of("reordering_model"),
    resources:
        **needs(4000, 60),
    params:
        script="reordering_model.py",


use rule job as orientation with:
    """Train a MaxEnt reordering model without some sentences, and test it on their merges."""
    input:
        training=artifact("training"),
        pairs=artifact("pairs"),
        links=artifact("links"),
    output:
        folder_of("orientation"),
    resources:
        **needs(4000, 60),
    params:
        script="orientation.py",


use rule job as class_contexts with:
    """Count the examples' contexts of target classes."""
    input:
        pairs=artifact("examples/pairs"),
        links=artifact("examples/links"),
        directions=artifact("examples/directions"),
        classes=artifact("classes"),
    output:
        folder_of("class_contexts"),
    resources:
        **needs(3000, 30),
    params:
        script="class_contexts.py",
