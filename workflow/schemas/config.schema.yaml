# Generated from the settings classes by `make generated`.
$schema: https://json-schema.org/draft/2020-12/schema
$defs:
  AlignerCommand:
    additionalProperties: false
    description: A user's own aligner.
    properties:
      command: {description: 'It reads the tokenised `{source}` and `{target}`, and
          writes `{links}`.', type: string}
      files:
        default: []
        description: The files and folders that it runs or reads. A change to one
          aligns again.
        items: {format: path, type: string}
        type: array
    title: AlignerCommand
    type: object
  ClaimSettings:
    additionalProperties: false
    description: That `system` differs from `baseline`. Its id is its key in the configuration.
    properties:
      paper: {description: Claims with the same `paper` have their p-values adjusted
          together., type: string}
      section: {default: '', description: Where the paper makes the claim., type: string}
      text: {description: 'The claim, in a sentence.', type: string}
      system: {description: The system that it is about., type: string}
      baseline: {description: The system to compare with., type: string}
      minus:
        anyOf:
        - {$ref: '#/$defs/DifferenceSettings'}
        - {type: 'null'}
        default: null
        description: 'A second `{system, baseline}`, whose difference is taken from
          the first. It claims that two

          changes interact.'
      metric:
        default: bleu
        description: 'With `work`, differences are in percent of the work of search:
          -20 is a fifth less.'
        enum: [bleu, bleu-lc, work]
        type: string
      published:
        anyOf:
        - {type: number}
        - {type: 'null'}
        default: null
        description: 'The paper''s difference, system minus baseline. Without one:
          more BLEU, or less work.'
      margin:
        anyOf:
        - {exclusiveMinimum: 0, type: number}
        - {type: 'null'}
        default: null
        description: 'Claim instead that the difference in BLEU is within this of
          0. Fix it before you see the

          results.'
      main: {default: false, description: 'It is its paper''s thesis, with which the
          report opens.', type: boolean}
      test:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: The test set to judge on; by default the first on which the tables
          hold its systems.
    title: ClaimSettings
    type: object
  CorpusSettings:
    additionalProperties: false
    description: The data of an experiment.
    properties:
      languages:
        default: [zh, en]
        description: The codes of the source and the target, such as `[ja, en]`.
        maxItems: 2
        minItems: 2
        prefixItems:
        - {type: string}
        - {type: string}
        type: array
      train:
        anyOf:
        - {$ref: '#/$defs/TrainingSet'}
        - items: {$ref: '#/$defs/TrainingSet'}
          type: array
        default: []
        description: One training set, or a list of them. An experiment of `outputs`
          alone needs none.
      dev:
        anyOf:
        - {$ref: '#/$defs/EvaluationSet'}
        - {type: 'null'}
        default: null
        description: The set that systems are tuned on, unless they choose one of
          `devs`.
      devs:
        additionalProperties: {$ref: '#/$defs/EvaluationSet'}
        default: {}
        description: Further dev sets by name.
        type: object
      tests:
        additionalProperties: {$ref: '#/$defs/EvaluationSet'}
        description: Test sets by name. A name has letters, digits, `.`, `_` and `-`.
        minProperties: 1
        type: object
      monolingual:
        anyOf:
        - {$ref: '#/$defs/Monolingual'}
        - {type: 'null'}
        default: null
        description: More target text, for systems whose `language_models` ask for
          it.
      segmented: {default: false, description: The source of every set is already
          split into words., type: boolean}
      simplify: {default: false, description: 'Convert traditional Chinese characters
          to simplified ones, with OpenCC.', type: boolean}
      max_words: {default: 80, description: Drop a training pair with more words than
          this on either side., exclusiveMinimum: 0, maximum: 250, type: integer}
      max_ratio: {default: 9.0, description: Drop a training pair when one side has
          over this many times the other's words., minimum: 1, type: number}
      dev_max_characters:
        anyOf:
        - {exclusiveMinimum: 0, type: integer}
        - {type: 'null'}
        default: null
        description: Tune only on sentences of at most this many source characters.
      dev_max_words:
        anyOf:
        - {exclusiveMinimum: 0, type: integer}
        - {type: 'null'}
        default: null
        description: Tune only on sentences of at most this many source words.
      kyoto_repository: {default: 'https://github.com/venali/BilingualCorpus.git',
        description: 'The git URL, local clone or NICT archive that the `kyoto` corpus
          is built from.', type: string}
      laws_repository: {default: 'https://github.com/kong0107/mojLawSplitJSON.git',
        description: The git URL or local clone that the `laws` corpus is built from.,
        type: string}
      lctt_repository: {default: 'https://github.com/LCTT/TranslateProject.git', description: The
          git URL or local clone that the `lctt` corpus is built from., type: string}
    title: CorpusSettings
    type: object
  DifferenceSettings:
    additionalProperties: false
    properties:
      system: {description: The system whose score is added., type: string}
      baseline: {description: The system whose score is taken from that., type: string}
    title: DifferenceSettings
    type: object
  Entry:
    additionalProperties: false
    description: A system as the configuration gives it.
    properties:
      label:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: What it is called in tables, plots and the explorer. It is not
          inherited.
      description:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: A sentence on what it does, for the report. It is not inherited.
      decoder:
        default: btg
        description: How translations are searched for.
        enum: [btg, phrase-based]
        type: string
      beam:
        anyOf:
        - {exclusiveMinimum: 0, type: integer}
        - {type: 'null'}
        default: null
        description: 'The most partial translations that search keeps for a span (by
          default 40), or of each kind

          in a stack (100). At most 100,000.'
      pop_limit:
        anyOf:
        - {exclusiveMinimum: 0, type: integer}
        - {type: 'null'}
        default: null
        description: How many candidates search tries for those places. By default
          `beam`, and at most 100,000.
      threshold: {default: 0.01, description: Drop a candidate whose probability is
          below this share of the best one's. 0 keeps all., maximum: 1, minimum: 0,
        type: number}
      table_limit: {default: 20, description: The most translations that a source
          phrase offers., exclusiveMinimum: 0, type: integer}
      swapping_window:
        anyOf:
        - {exclusiveMinimum: 0, type: integer}
        - {type: 'null'}
        default: null
        description: Two blocks may be inverted only if together they have fewer source
          words than this.
      punctuation_restriction: {default: false, description: Never invert blocks that
          hold one of `punctuation_marks`., type: boolean}
      punctuation_marks:
        anyOf:
        - items: {type: string}
          type: array
        - {type: 'null'}
        default: null
        description: A list of those marks. By default, the source language's.
      inversion:
        default: any
        description: Which blocks may be inverted. `constituents` needs both to be
          whole subtrees.
        enum: [any, constituents, none]
        type: string
      max_span: {default: 60, description: A longer sentence is cut at punctuation
          into pieces that keep their order., minimum: 2, type: integer}
      distortion_limit:
        anyOf:
        - {minimum: 0, type: integer}
        - {type: 'null'}
        default: 6
        description: The longest jump, in words; `null` for no limit.
      lexicalized_reordering:
        anyOf:
        - {type: boolean}
        - {const: hierarchical, type: string}
        default: true
        description: 'Learn where each phrase tends to go: Moses''s model wbe-msd-bidirectional-fe.
          `hierarchical`

          is its hier-mslr-bidirectional-fe, which sets a phrase against whole blocks.'
      operation_sequence: {default: false, description: 'Add an n-gram model of translating,
          skipping and jumping, as Moses''s OpSequenceModel.', type: boolean}
      max_examples: {default: 20000000, description: Stop reading training sentences
          when this many examples are distinct., exclusiveMinimum: 0, type: integer}
      prior_variance: {default: 1.0, description: The variance of the Gaussian prior
          on a model's weights. Less regularises more., exclusiveMinimum: 0, type: number}
      train:
        anyOf:
        - {$ref: '#/$defs/TrainingSet'}
        - items: {$ref: '#/$defs/TrainingSet'}
          type: array
        - {type: 'null'}
        default: null
        description: Training sets of its own, in place of the corpus's.
      parser:
        $ref: '#/$defs/ParserSettings'
        default:
          backend: spacy
          model: null
          version: null
          gpu: false
          command: null
          files: []
        description: What splits the source into words and parses it.
      tree_control:
        anyOf:
        - enum: [right-branching, random]
          type: string
        - {type: 'null'}
        default: null
        description: Replace every tree by one that knows no syntax. The words, tags
          and links stay.
      casing:
        default: truecase
        description: How the target is written inside the models.
        enum: [truecase, lowercase]
        type: string
      training_share: {default: 1.0, description: Train on this share of the corpus.
          A smaller share lies within a larger one., exclusiveMinimum: 0, maximum: 1,
        type: number}
      aligner:
        anyOf:
        - enum: [eflomal, fast]
          type: string
        - {const: given, type: string}
        - {$ref: '#/$defs/AlignerCommand'}
        - {type: 'null'}
        default: null
        description: '`fast` is fast_align''s model: some 50 times quicker than `eflomal`,
          and less accurate. The

          default is `given` if the training sets have an `alignment`, and otherwise
          `eflomal`.'
      alignment_seed:
        anyOf:
        - {minimum: 0, type: integer}
        - {type: 'null'}
        default: null
        description: Seeds `eflomal`; `fast` draws nothing. By default, the experiment's
          `seed`.
      max_aligned_pairs: {default: 500000, description: A larger corpus is aligned
          in parts of this size., exclusiveMinimum: 0, type: integer}
      symmetrization:
        default: grow-diag-final-and
        description: How the aligner's two directions are combined into one set of
          links.
        enum: [intersection, union, grow-diag, grow-diag-final, grow-diag-final-and]
        type: string
      max_phrase_length: {default: 7, description: The most words on either side of
          a phrase pair., maximum: 20, minimum: 1, type: integer}
      language_models:
        default: [target]
        description: 'Each is `target`, `monolingual`, `monolingual-if-given`, or
          an ARPA or KenLM file.

          `whole-target` is `target` whatever the `training_share`. Each has its own
          weight. A file must

          be tokenised and cased as the system''s target is.'
        items: {type: string}
        minItems: 1
        type: array
      lm_order: {default: 4, description: The longest n-gram in a language model that
          is trained here., maximum: 6, minimum: 2, type: integer}
      reordering_models:
        additionalProperties: {$ref: '#/$defs/ReorderingModel'}
        default:
          lexical:
            example_ranking: null
            example_share: null
            examples: null
            features: [last-words]
        description: Maximum entropy models by name. Each has its own weight.
        type: object
      examples:
        default: extremes
        description: 'Where several pairs of blocks meet at one point, `extremes`
          trains on only the smallest

          straight and the largest inverted pair.'
        enum: [extremes, all]
        type: string
      example_share: {default: 1.0, description: 'Take examples only from this share
          of the sentence pairs, the best aligned.', exclusiveMinimum: 0, maximum: 1,
        type: number}
      example_ranking:
        default: per-word
        description: How those are ranked. `per-sentence` favours short pairs, as
          GIZA++ does.
        enum: [per-word, per-sentence]
        type: string
      word_classes: {default: 50, description: How many classes the target words are
          sorted into., maximum: 1000, minimum: 2, type: integer}
      annotation:
        default: B-C-B
        description: How a span gets its label from the parse tree.
        enum: [C, N-C-N, B-C-B, composite, B-C-B-no-null]
        type: string
      annotated_phrases:
        anyOf:
        - {type: boolean}
        - {const: smoothed, type: string}
        default: false
        description: 'Let a phrase''s translations depend on its label and head word,
          as in LABTG. `smoothed` mixes

          them with the plain table''s, so that a rare annotation rules none out.'
      sentence_tags: {default: false, description: 'Treat the two ends of a sentence,
          `<s>` and `</s>`, as aligned words.', type: boolean}
      lattices:
        anyOf:
        - {$ref: '#/$defs/LatticeSettings'}
        - {type: 'null'}
        default: null
        description: Translate lattices of reordered sentences. `{}` gives the paper's
          settings.
      scorers:
        default: []
        description: Python files that score word order, and the built-in `pairwise`,
          `distance` and `oracle`.
        items: {type: string}
        type: array
      preorder:
        default: []
        description: Scorers of pairs that reorder the source of every set, which
          is then aligned again.
        items: {type: string}
        type: array
      pairwise:
        $ref: '#/$defs/PairwiseSettings'
        default: {size: 96, layers: 2, epochs: 3, max_pairs: null, symmetrization: grow-diag-final-and,
          swap_bias: 1.0, encoder: null, seed: null, gpu: false}
        description: The options of the scorer `pairwise`.
      dev:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: One of the corpus's `devs` to tune on, in place of its `dev`.
      tuning:
        $ref: '#/$defs/TuningSettings'
        default: {runs: 1, resample_dev: false, method: mert, iterations: 12, kbest: 100,
          restarts: 2, random_directions: 8, max_step: 0.25}
        description: How the weights of its models are found.
      weights_from:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: Take this system's tuned weights, run for run. It must have one
          for every feature.
      outputs:
        anyOf:
        - additionalProperties:
            anyOf:
            - {format: path, type: string}
            - items: {format: path, type: string}
              type: array
          minProperties: 1
          type: object
        - {type: 'null'}
        default: null
        description: 'Another program''s translations: for each test set, a file for
          each run.'
      extends:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: The system whose options it starts from.
      sweep:
        anyOf:
        - additionalProperties:
            items: {}
            minItems: 1
            type: array
          type: object
        - {type: 'null'}
        default: null
        description: Options, each with a list of values. Each combination is a system,
          up to 1,000.
    title: Entry
    type: object
  EvaluationSet:
    additionalProperties: false
    description: Sentences to tune or test on, with any number of references.
    properties:
      encoding:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: For files that are not UTF-8, UTF-16 or Chinese in GB18030, such
          as `big5`.
      source:
        anyOf:
        - {format: path, type: string}
        - {type: 'null'}
        default: null
        description: Plain text, one sentence a line, or NIST SGML.
      file:
        anyOf:
        - {format: path, type: string}
        - {type: 'null'}
        default: null
        description: 'Both languages in one file: a table, TMX, WMT XML or a zip from
          OPUS.'
      columns:
        default: []
        description: 'In a table, the source column and then its translations: by
          heading, or by number from 1.'
        items:
          anyOf:
          - {exclusiveMinimum: 0, type: integer}
          - {type: string}
        type: array
      builtin:
        anyOf:
        - enum: [demo/train, demo/dev, demo/test, kyoto/train, kyoto/dev, kyoto/test,
            laws/train, laws/dev, laws/test, laws/other-dev, laws/other-test, lctt/train,
            lctt/dev, lctt/test]
          type: string
        - {type: 'null'}
        default: null
        description: A part of a corpus that is built on first use.
      sacrebleu:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: The name of a test set in sacrebleu, such as `wmt22`.
      translators:
        anyOf:
        - {type: string}
        - items: {type: string}
          type: array
        default: []
        description: 'Which of that set''s references to use. By default all; sacrebleu''s
          command takes only `A` for

          `wmt22`.'
      trees:
        anyOf:
        - {format: path, type: string}
        - {type: 'null'}
        default: null
        description: Bracketed trees or CoNLL-U for the parser `trees`, one for each
          sentence of the whole set.
      documents:
        anyOf:
        - {format: path, type: string}
        - {type: 'null'}
        default: null
        description: A file that names each sentence's document, one a line.
      part:
        default: [0.0, 1.0]
        description: A stretch of one fixed shuffle. `[0, 0.5]` and `[0.5, 1]` are
          the two halves.
        maxItems: 2
        minItems: 2
        prefixItems:
        - {type: number}
        - {type: number}
        type: array
      limit:
        anyOf:
        - {exclusiveMinimum: 0, type: integer}
        - {type: 'null'}
        default: null
        description: Use at most this many sentences of that shuffle. They keep their
          order.
      references:
        anyOf:
        - {format: path, type: string}
        - items: {format: path, type: string}
          type: array
        default: []
        description: One file of translations, or a list of them.
      alignment:
        anyOf:
        - {format: path, type: string}
        - {type: 'null'}
        default: null
        description: Word links from the source to the first reference, for the metric
          `tau`.
    title: EvaluationSet
    type: object
  LatexSettings:
    additionalProperties: false
    properties:
      caption:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: LaTeX, which is not escaped, in place of the title.
      label:
        anyOf:
        - {pattern: '^[^\s\\{}%#~]+$', type: string}
        - {type: 'null'}
        default: null
        description: What `\ref` calls the table; by default `tab:` and its id.
      wide: {default: true, description: 'Span both columns of a page, as `table*`.',
        type: boolean}
      notes: {default: true, description: Print the notes under the table., type: boolean}
    title: LatexSettings
    type: object
  LatticeSettings:
    additionalProperties: false
    description: How reordering patterns are learnt, and how they turn a sentence
      into a lattice.
    properties:
      max_phrase_length: {default: 3, description: The longest phrase in a training
          pair's phrase alignment. Long ones hide the swaps., maximum: 20, minimum: 1,
        type: integer}
      max_expansion: {default: 2, description: The most words of context on each side
          of a swap., maximum: 1000, minimum: 0, type: integer}
      min_nonterminals: {default: 3, description: The fewest nodes in a pattern.,
        minimum: 3, type: integer}
      max_nonterminals: {default: 9, description: The most nodes in a pattern., maximum: 100,
        minimum: 3, type: integer}
      functional_tags:
        anyOf:
        - items: {type: string}
          minItems: 1
          type: array
        - {const: standard, type: string}
        - {type: 'null'}
        default: null
        description: Keep only patterns that hold one of a list of tags. `standard`
          is the language's list.
      alpha: {default: 0.05, description: The least probability of the original word
          order at a lattice node., exclusiveMaximum: 1, exclusiveMinimum: 0, type: number}
      max_schemes: {default: 30, description: The most reorderings in one sentence's
          lattice., maximum: 1000, minimum: 0, type: integer}
      max_span: {default: 30, description: The most words that one reordering may
          cover., maximum: 1000, minimum: 2, type: integer}
    title: LatticeSettings
    type: object
  MetricSettings:
    additionalProperties: false
    properties:
      brevity:
        default: closest
        description: Which reference's length BLEU's brevity penalty uses; mteval
          used the shortest until v13.
        enum: [closest, shortest]
        type: string
      metrics:
        default: [nist, meteor, chrf, ter, ribes]
        description: What to compute beside cased and lower-cased BLEU. METEOR downloads
          WordNet once.
        items:
          enum: [nist, meteor, chrf, ter, ribes]
          type: string
        type: array
      order_aligner:
        anyOf:
        - {const: encoder, type: string}
        - {type: 'null'}
        default: null
        description: 'With `encoder`, LaBSE aligns references and `outputs`, for tau
          and the oracle. By default,

          what the system''s own aligner has learnt is applied to them.'
    title: MetricSettings
    type: object
  Monolingual:
    anyOf:
    - additionalProperties: false
      description: Target text for a second language model.
      properties:
        encoding:
          anyOf:
          - {type: string}
          - {type: 'null'}
          default: null
          description: For files that are not UTF-8, UTF-16 or Chinese in GB18030,
            such as `big5`.
        file:
          anyOf:
          - {format: path, type: string}
          - {type: 'null'}
          default: null
          description: Plain text, one sentence a line.
        builtin:
          anyOf:
          - {const: lctt/monolingual, type: string}
          - {type: 'null'}
          default: null
          description: A part of a corpus that is built on first use.
      title: Monolingual
      type: object
    - anyOf:
      - {format: path, type: string}
      - {type: 'null'}
      default: null
      description: Plain text, one sentence a line.
  PairwiseSettings:
    additionalProperties: false
    properties:
      size: {default: 96, description: 'The units of the LSTM, in each direction and
          layer.', maximum: 4096, minimum: 2, type: integer}
      layers: {default: 2, description: The layers of the LSTM., maximum: 8, minimum: 1,
        type: integer}
      epochs: {default: 3, description: 'The most passes. It stops at the first that
          does no better on held-out pairs, and keeps the

          best.', exclusiveMinimum: 0, type: integer}
      max_pairs:
        anyOf:
        - {exclusiveMinimum: 0, type: integer}
        - {type: 'null'}
        default: null
        description: Learn from a sample of this many sentence pairs. By default,
          from all.
      symmetrization:
        default: grow-diag-final-and
        description: How it combines the two directions of `eflomal` or `fast`. Other
          links stay as they are.
        enum: [intersection, union, grow-diag, grow-diag-final, grow-diag-final-and]
        type: string
      swap_bias: {default: 1.0, description: 'Added in search to the log odds of each
          swap, since aligners teach too few. `preorder` does

          not use it.', maximum: 10, minimum: -10, type: number}
      encoder:
        anyOf:
        - {minLength: 1, type: string}
        - {type: 'null'}
        default: null
        description: 'A pretrained encoder to start from: a folder, or a name on the
          Hugging Face hub.'
      seed:
        anyOf:
        - {minimum: 0, type: integer}
        - {type: 'null'}
        default: null
        description: Seeds the starting weights and the order of examples. By default,
          the experiment's.
      gpu: {default: false, description: 'Train and score on a GPU, which the jobs
          then ask Snakemake for as `gpu`. This is

          untested.', type: boolean}
    title: PairwiseSettings
    type: object
  ParserSettings:
    anyOf:
    - additionalProperties: false
      description: Which parser segments and parses the source. A bare name stands
        for `backend`.
      properties:
        backend:
          default: spacy
          description: '`trees` takes the trees that come with the corpus, and `none`
            only finds the words.'
          enum: [spacy, stanza, trees, none]
          type: string
        model:
          anyOf:
          - {format: path, type: string}
          - {type: 'null'}
          default: null
          description: A folder that holds the model. By default the standard model
            is fetched and cached.
        version:
          anyOf:
          - {pattern: ^\d+(\.\d+)+$, type: string}
          - {type: 'null'}
          default: null
          description: The release of `stanza`'s standard models. By default 1.15.0.
        gpu: {default: false, description: 'Let `stanza` parse on a GPU, which the
            jobs then ask Snakemake for as `gpu`.', type: boolean}
        command:
          anyOf:
          - {type: string}
          - {type: 'null'}
          default: null
          description: A program of your own, in place of a back end. It reads `{text}`
            and writes `{trees}`.
        files:
          default: []
          description: The files and folders that it runs or reads. They are exported,
            and a change parses again.
          items: {format: path, type: string}
          type: array
      title: ParserSettings
      type: object
    - default: spacy
      description: '`trees` takes the trees that come with the corpus, and `none`
        only finds the words.'
      enum: [spacy, stanza, trees, none]
      type: string
  ReorderingModel:
    anyOf:
    - additionalProperties: false
      description: 'A MaxEnt model: its feature sets, and any choice of examples that
        is not its system''s.'
      properties:
        features:
          description: Named feature sets, or Python files of templates.
          items: {type: string}
          minItems: 1
          type: array
        examples:
          anyOf:
          - enum: [extremes, all]
            type: string
          - {type: 'null'}
          default: null
          description: In place of the system's.
        example_share:
          anyOf:
          - {exclusiveMinimum: 0, maximum: 1, type: number}
          - {type: 'null'}
          default: null
          description: In place of the system's.
        example_ranking:
          anyOf:
          - enum: [per-word, per-sentence]
            type: string
          - {type: 'null'}
          default: null
          description: In place of the system's.
      title: ReorderingModel
      type: object
    - description: Named feature sets, or Python files of templates.
      items: {type: string}
      minItems: 1
      type: array
  RowSettings:
    additionalProperties: false
    properties:
      system: {description: The system that it shows., type: string}
      label:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: What the row is called in this table. By default, its system's
          `label`.
      latex_label:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: What it is called in the `.tex` file alone. This is LaTeX, and
          is not escaped.
      published:
        anyOf:
        - {maximum: 100, minimum: 0, type: number}
        - {type: 'null'}
        default: null
        description: The paper's BLEU. It stands beside the table's first test set
          alone.
      published_columns:
        additionalProperties: {type: number}
        description: 'The paper''s other figures, by column: `nist: 6.45` appears
          as `published_nist`.'
        type: object
      baseline:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: The system to compare with; by default the first row's.
    title: RowSettings
    type: object
  TableSettings:
    additionalProperties: false
    properties:
      title: {description: Its heading., type: string}
      paper:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: The paper whose table it repeats.
      note:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: Text to print under it.
      kind:
        default: bleu
        description: 'What it shows: one of the [kinds of table](report.md#kinds).'
        type: string
        enum: [bleu, tuners, swaps, familiarity, claims, orientation, class-contexts,
          labtg-statistics, inversion-lengths, patterns, lattice-sizes]
      metric:
        default: bleu
        description: 'Which BLEU fills the `bleu` column: cased or lower-cased.'
        enum: [bleu, bleu-lc]
        type: string
      tests:
        anyOf:
        - items: {type: string}
          minItems: 1
          type: array
        - {type: 'null'}
        default: null
        description: The test sets to show; by default all.
      columns:
        default: []
        description: Further figures for each row.
        items:
          anyOf:
          - enum: [nist, meteor, chrf, ter, ribes]
            type: string
          - enum: [tau, length_ratio, seconds, work, features, backoff, tagged]
            type: string
        type: array
      show:
        anyOf:
        - items: {type: string}
          minItems: 1
          type: array
        - {type: 'null'}
        default: null
        description: 'The columns to print, in order, by their names in the TSV file,
          which keeps all. `x_interval`

          stands for `x_low` and `x_high`. With several test sets, `test` is always
          printed.'
      bold_best: {default: false, description: Print the best score of each metric
          and test set in bold., type: boolean}
      mark_significance: {default: false, description: Mark a difference from the
          baseline with † or ‡ if its adjusted p is at most 0.05 or 0.01., type: boolean}
      latex:
        $ref: '#/$defs/LatexSettings'
        default: {caption: null, label: null, wide: true, notes: true}
        description: How the `.tex` file is laid out.
      rows:
        default: []
        description: Its rows. The first is the baseline.
        items: {$ref: '#/$defs/RowSettings'}
        type: array
      published:
        additionalProperties: {type: number}
        description: The paper's figures for a table of statistics, by the names of
          its rows.
        type: object
    title: TableSettings
    type: object
  TrainingSet:
    additionalProperties: false
    description: Sentence pairs to train on.
    properties:
      encoding:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: For files that are not UTF-8, UTF-16 or Chinese in GB18030, such
          as `big5`.
      source:
        anyOf:
        - {format: path, type: string}
        - {type: 'null'}
        default: null
        description: Plain text, one sentence a line, or NIST SGML.
      file:
        anyOf:
        - {format: path, type: string}
        - {type: 'null'}
        default: null
        description: 'Both languages in one file: a table, TMX, WMT XML or a zip from
          OPUS.'
      columns:
        default: []
        description: 'In a table, the source column and then its translations: by
          heading, or by number from 1.'
        items:
          anyOf:
          - {exclusiveMinimum: 0, type: integer}
          - {type: string}
        type: array
      builtin:
        anyOf:
        - enum: [demo/train, demo/dev, demo/test, kyoto/train, kyoto/dev, kyoto/test,
            laws/train, laws/dev, laws/test, laws/other-dev, laws/other-test, lctt/train,
            lctt/dev, lctt/test]
          type: string
        - {type: 'null'}
        default: null
        description: A part of a corpus that is built on first use.
      sacrebleu:
        anyOf:
        - {type: string}
        - {type: 'null'}
        default: null
        description: The name of a test set in sacrebleu, such as `wmt22`.
      translators:
        anyOf:
        - {type: string}
        - items: {type: string}
          type: array
        default: []
        description: 'Which of that set''s references to use. By default all; sacrebleu''s
          command takes only `A` for

          `wmt22`.'
      trees:
        anyOf:
        - {format: path, type: string}
        - {type: 'null'}
        default: null
        description: Bracketed trees or CoNLL-U for the parser `trees`, one for each
          sentence of the whole set.
      documents:
        anyOf:
        - {format: path, type: string}
        - {type: 'null'}
        default: null
        description: A file that names each sentence's document, one a line.
      part:
        default: [0.0, 1.0]
        description: A stretch of one fixed shuffle. `[0, 0.5]` and `[0.5, 1]` are
          the two halves.
        maxItems: 2
        minItems: 2
        prefixItems:
        - {type: number}
        - {type: number}
        type: array
      limit:
        anyOf:
        - {exclusiveMinimum: 0, type: integer}
        - {type: 'null'}
        default: null
        description: Use at most this many sentences of that shuffle. They keep their
          order.
      target:
        anyOf:
        - {format: path, type: string}
        - {type: 'null'}
        default: null
        description: The translations, sentence for sentence with `source`.
      alignment:
        anyOf:
        - {format: path, type: string}
        - {type: 'null'}
        default: null
        description: 'Your own word links, such as `0-0 1-2`: source-target, from
          0.'
    title: TrainingSet
    type: object
  TuningSettings:
    additionalProperties: false
    properties:
      runs: {default: 1, description: 'How often to tune, each time with another seed.
          Later runs also vary each starting weight by

          up to 30%. Use 3 or more to measure tuning noise.', exclusiveMinimum: 0,
        maximum: 1000, type: integer}
      resample_dev: {default: false, description: 'Tune each run on its own draw of
          the dev set''s documents, with replacement. Every system gets

          the same draws.', type: boolean}
      method:
        default: mert
        description: '`mert` is the papers'' method, made steady, and `smoothed` its
          slopes alone. `mira` is k-best

          MIRA.'
        enum: [mert, smoothed, pro, mira]
        type: string
      iterations: {default: 12, description: 'The most decodings of the dev set. `mert`
          and `smoothed` usually take five.

          With 1, the weights stay as they start.', exclusiveMinimum: 0, type: integer}
      kbest: {default: 100, description: How many different translations of a sentence
          each decoding gives the tuner., exclusiveMinimum: 0, maximum: 100000, type: integer}
      restarts: {default: 2, description: 'MERT: how many random starting points a
          far step tries.', maximum: 10000, minimum: 0, type: integer}
      random_directions: {default: 8, description: 'MERT: how many random directions
          that searches, beside the axes.', maximum: 10000, minimum: 0, type: integer}
      max_step: {default: 0.25, description: 'MERT: how far a weight may move in a
          far step. Absolute weights sum to 1.', exclusiveMinimum: 0, type: number}
    title: TuningSettings
    type: object
additionalProperties: false
description: A configuration file of reorderlab. `reorderlab check` finds more mistakes
  than this can.
properties:
  name: {description: Results go to `results/<name>/`., type: string}
  corpus: {$ref: '#/$defs/CorpusSettings', description: The data.}
  seed: {default: 1, description: 'Seeds alignment, word classes, sampling and tuning.',
    minimum: 0, type: integer}
  shards: {default: 2, description: How many jobs share the parsing of the training
      text., exclusiveMinimum: 0, maximum: 10000, type: integer}
  alignment_shards: {default: 1, description: 'How many jobs share each direction
      of word alignment. Each takes whole parts of

      `max_aligned_pairs`.', exclusiveMinimum: 0, maximum: 10000, type: integer}
  extraction_shards: {default: 1, description: How many jobs share the extraction
      for each phrase table., exclusiveMinimum: 0, maximum: 10000, type: integer}
  decoding_shards: {default: 1, description: How many jobs share each translation
      of a test set., exclusiveMinimum: 0, maximum: 10000, type: integer}
  memory_mb: {default: 2000, description: 'The memory for counting phrases or n-grams.
      The rest waits on disk, so it changes no

      result.', exclusiveMinimum: 0, type: integer}
  n_best: {default: 100, description: The most translations of a sentence in an n-best
      list in `results/`., exclusiveMinimum: 0, maximum: 100000, type: integer}
  metrics:
    $ref: '#/$defs/MetricSettings'
    default:
      brevity: closest
      metrics: [nist, meteor, chrf, ter, ribes]
      order_aligner: null
    description: How translations are scored.
  tuning:
    $ref: '#/$defs/TuningSettings'
    default: {runs: 1, resample_dev: false, method: mert, iterations: 12, kbest: 100,
      restarts: 2, random_directions: 8, max_step: 0.25}
    description: Tuning options for every system that does not set or inherit them.
  defaults:
    $ref: '#/$defs/Entry'
    default:
      label: null
      description: null
      decoder: btg
      beam: null
      pop_limit: null
      threshold: 0.01
      table_limit: 20
      swapping_window: null
      punctuation_restriction: false
      punctuation_marks: null
      inversion: any
      max_span: 60
      distortion_limit: 6
      lexicalized_reordering: true
      operation_sequence: false
      max_examples: 20000000
      prior_variance: 1.0
      train: null
      parser:
        backend: spacy
        command: null
        files: []
        gpu: false
        model: null
        version: null
      tree_control: null
      casing: truecase
      training_share: 1.0
      aligner: null
      alignment_seed: null
      max_aligned_pairs: 500000
      symmetrization: grow-diag-final-and
      max_phrase_length: 7
      language_models: [target]
      lm_order: 4
      reordering_models:
        lexical:
          example_ranking: null
          example_share: null
          examples: null
          features: [last-words]
      examples: extremes
      example_share: 1.0
      example_ranking: per-word
      word_classes: 50
      annotation: B-C-B
      annotated_phrases: false
      sentence_tags: false
      lattices: null
      scorers: []
      preorder: []
      pairwise: {encoder: null, epochs: 3, gpu: false, layers: 2, max_pairs: null,
        seed: null, size: 96, swap_bias: 1.0, symmetrization: grow-diag-final-and}
      dev: null
      tuning: {iterations: 12, kbest: 100, max_step: 0.25, method: mert, random_directions: 8,
        resample_dev: false, restarts: 2, runs: 1}
      weights_from: null
      outputs: null
      extends: null
      sweep: null
    description: Options for every system that does not set or inherit them.
  systems:
    additionalProperties:
      anyOf:
      - {$ref: '#/$defs/Entry'}
      - {type: 'null'}
    default: {}
    description: Systems by name, beside the papers'.
    type: object
  tables:
    additionalProperties: {$ref: '#/$defs/TableSettings'}
    default: {}
    description: Tables by name, beside the papers'.
    type: object
  claims:
    additionalProperties: {$ref: '#/$defs/ClaimSettings'}
    default: {}
    description: Claims by name, beside the papers'.
    type: object
  variance_pool:
    default: tables
    description: 'Whose runs help to estimate a comparison''s tuning noise: the systems
      that share its tables,

      or all in the report.'
    enum: [tables, report]
    type: string
  report:
    anyOf:
    - items: {type: string}
      type: array
    - {const: all, type: string}
    default: all
    description: The tables to make. `all` is every table that the corpus and the
      parser allow.
  headline:
    anyOf:
    - {type: string}
    - {type: 'null'}
    default: null
    description: 'The table of the report that is made first, and printed. By default
      your own first, or else

      `combined`, or the first that `report` lists.'
  user:
    additionalProperties: true
    default: {}
    description: Any settings for your own rules, which read them as `config["user"]`.
    type: object
title: ConfigFile
type: object
