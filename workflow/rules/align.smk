use rule job as direction with:
    """Align the words in one direction."""
    input:
        pairs=artifact("pairs"),
    output:
        folder_of("direction"),
    resources:
        **needs(6000, 240),
    params:
        script="direction.py",


use rule job as joined_direction with:
    """Join the shards of a direction, if `alignment_shards` asks for several."""
    input:
        pieces=artifact("pieces"),
    output:
        folder_of("joined_direction"),
    params:
        script="joined_direction.py",


use rule job as links with:
    """Symmetrise the two directions."""
    input:
        directions=artifact("directions"),
    output:
        folder_of("links"),
    params:
        script="links.py",


use rule job as given_links with:
    """Take the links that came with the corpus."""
    input:
        text=artifact("text"),
        pairs=artifact("pairs"),
    output:
        folder_of("given_links"),
    params:
        script="given_links.py",


use rule job as command_links with:
    """Align the words with a user's own program."""
    input:
        pairs=artifact("pairs"),
    output:
        folder_of("command_links"),
    resources:
        **needs(6000, 240),
    params:
        script="command_links.py",


use rule job as reference_links with:
    """Align a test set to its reference or to a translation, to measure word order."""
    input:
        translation=artifact("translation"),
        downloads=artifact("downloads"),
        pairs=artifact("pairs"),
        links=artifact("links"),
        target_side=artifact("target_side"),
        text=artifact("text"),
        trees=artifact("trees"),
    output:
        folder_of("reference_links"),
    resources:
        **needs(3000, 30),
    params:
        script="reference_links.py",


use rule job as gold_links with:
    """Move a test set's own links onto the parser's words."""
    input:
        text=artifact("text"),
        trees=artifact("trees"),
    output:
        folder_of("gold_links"),
    params:
        script="gold_links.py",
