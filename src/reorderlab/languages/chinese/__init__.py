"""Chinese: its characters, its words, and trees like the Penn Chinese Treebank's."""
