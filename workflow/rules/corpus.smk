checkpoint own_files:
    """Wait for the files that a user's rules make: their contents name the artifacts."""
    input:
        lambda wildcards: [local(path) for path in lab.made_by_rules],
    output:
        touch(str(OWN_FILES)),
    localrule: True


use rule job as cached_download with:
    """Fetch a corpus, a model or WordNet. A cluster's nodes may have no network."""
    output:
        folder_of("cached_download"),
    localrule: True
    params:
        script="cached_download.py",


use rule job as corpus_check with:
    """Read the whole corpus, and warn of what looks wrong."""
    input:
        downloads=artifact("downloads"),
    output:
        folder_of("corpus_check"),
    priority: 10
    params:
        script="corpus_check.py",


use rule job as training_text with:
    """Read, normalise and filter the training pairs."""
    input:
        downloads=artifact("downloads"),
    output:
        folder_of("training_text"),
    params:
        script="training_text.py",


use rule job as evaluation_text with:
    """Read and normalise a dev or test set."""
    input:
        downloads=artifact("downloads"),
    output:
        folder_of("evaluation_text"),
    params:
        script="evaluation_text.py",


use rule job as target_side with:
    """Tokenise and truecase the target side."""
    input:
        text=artifact("text"),
    output:
        folder_of("target_side"),
    resources:
        **needs(3000, 60),
    params:
        script="target_side.py",


use rule job as trees with:
    """Segment and parse one shard of source text."""
    input:
        text=artifact("text"),
        downloads=artifact("downloads"),
    output:
        folder_of("trees"),
    resources:
        **needs(3000, 240),
    params:
        script="trees.py",


use rule job as pairs with:
    """Join the trees to their translations, and drop failed parses."""
    input:
        shards=artifact("shards"),
        target_side=artifact("target_side"),
    output:
        folder_of("pairs"),
    resources:
        **needs(4000, 15),
    params:
        script="pairs.py",
