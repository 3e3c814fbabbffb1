import re
from itertools import product

from reorderlab.experiment.run.publishing import pattern_of


def test_the_pattern_of_the_results_matches_their_names_and_no_others():
    folders, files = ["", "a/", "a.b/", "a|b/c/", "axb/"], ["x.md", "x.md.gz", "xxmd", "(y)"]
    possible = [folder + file for folder, file in product(folders, files)]
    names = {"x.md", "a/x.md", "a/(y)", "a.b/x.md", "a.b/(y)", "a|b/c/x.md.gz"}
    pattern = pattern_of(names | {"a/{z}"})
    assert {name for name in [*possible, "a/{z}", ""] if re.fullmatch(pattern, name)} == names
