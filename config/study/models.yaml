# Our best model against Moses's, and against the ceiling. It is laid over config/models.yaml.

metrics: {order_aligner: encoder}

tables:
  models:
    rows:
      - {system: mebtg}
      - {system: operations}
      - {system: learned}
      - {system: learned, baseline: operations}
      - {system: ceiling}
