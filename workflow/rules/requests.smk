# Files that are made only when they are asked for. docs/files.md lists them.


use rule job as written_tokens with:
    """Write a set's words and trees."""
    input:
        pairs=artifact("pairs"),
        target_side=artifact("target_side"),
        text=artifact("text"),
        trees=artifact("trees"),
    output:
        folder_of("written_tokens"),
    resources:
        **needs(3000, 30),
    params:
        script="written_tokens.py",


use rule job as written_links with:
    """Write a set's links in Pharaoh's format."""
    input:
        links=artifact("links"),
    output:
        folder_of("written_links"),
    params:
        script="written_links.py",


use rule job as written_phrases with:
    """Write a phrase table in Moses's format."""
    input:
        pairs=artifact("source/pairs"),
        links=artifact("source/links"),
        target_side=artifact("target_side"),
    output:
        folder_of("written_phrases"),
    resources:
        **needs(lab.config.memory_mb + 4000, 60),
    params:
        script="written_phrases.py",


use rule job as written_model with:
    """List a MaxEnt model's examples, or its features with their weights."""
    input:
        model=artifact("model"),
        examples=artifact("training"),
    output:
        folder_of("written_model"),
    resources:
        **needs(4000, 60),
    params:
        script="written_model.py",


use rule job as n_best with:
    """List the best translations of each test sentence."""
    input:
        models=artifact("parts"),
        weights=artifact("weights"),
        trees=artifact("trees"),
        order_scores=artifact("order_scores"),
    output:
        folder_of("n_best"),
    resources:
        **needs(4000, 60),
    params:
        script="n_best.py",


use rule job as derivations with:
    """Write how each test sentence was ordered, and why."""
    input:
        models=artifact("parts"),
        weights=artifact("weights"),
        text=artifact("text"),
        trees=artifact("trees"),
        order_scores=artifact("order_scores"),
    output:
        folder_of("derivations"),
    resources:
        **needs(4000, 30),
    params:
        script="derivations.py",


use rule job as sentence_scores with:
    """Score each test sentence."""
    input:
        result=artifact("result"),
        derivations=artifact("derivations"),
    output:
        folder_of("sentence_scores"),
    params:
        script="sentence_scores.py",
