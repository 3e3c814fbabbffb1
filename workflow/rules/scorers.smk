use rule job as scorer with:
    """Keep a scorer with the files that it reads, and train it if it learns."""
    input:
        pairs=artifact("pairs"),
        links=artifact("links"),
        downloads=artifact("downloads"),
    output:
        folder_of("scorer"),
    resources:
        **needs(4000, 120),
    params:
        script="scorer.py",


use rule job as order_scores with:
    """Run a scorer on a dev or test set."""
    input:
        scorer=artifact("scorer"),
        links=artifact("links"),
        trees=artifact("trees"),
    output:
        folder_of("order_scores"),
    resources:
        **needs(4000, 30),
    params:
        script="order_scores.py",


use rule job as arranged with:
    """Reorder a set or the training pairs, or give them trees that know no syntax."""
    input:
        parsed=artifact("parsed"),
        scorers=artifact("scorers"),
    output:
        folder_of("arranged"),
    resources:
        **needs(4000, 120),
    params:
        script="arranged.py",
