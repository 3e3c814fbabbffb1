from reorderlab.features import TAG, Template, left, right

TEMPLATES = [Template(left.first(TAG), left.last(TAG), right.first(TAG))]
