"""The built-in scorer, on a toy language whose word order is known."""

import logging
import random
import shutil

import numpy as np
import pytest
import toy

from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Ragged, Text, pack_links
from reorderlab.errors import UserError
from reorderlab.scorers.pairs import AlignedPairs
from reorderlab.scorers.pairwise.settings import PairwiseSettings
from reorderlab.scorers.permutation import best_permutation
from reorderlab.scorers.trained import TrainedScorer, store_pairwise
from reorderlab.syntax.tree import flat_tree
from reorderlab.syntax.treebank import Treebank

torch = pytest.importorskip("torch", reason="the extra `pairwise` is not installed")

RANDOM = random.Random(1)
TRAINING = [toy.sentence(RANDOM)[1:] for _ in range(300)]
UNSEEN = [each for each in (toy.sentence(RANDOM)[1:] for _ in range(30)) if each not in TRAINING]


def treebank(sentences):
    return Treebank.from_trees(flat_tree(words) if words else None for words in sentences)


def aligned(sentences):
    source = treebank(words for words, _ in sentences)
    target = Text.encode([words[n] for n in order] for words, order in sentences)
    links = (np.sort(pack_links(np.array(o), np.arange(len(o)))) for _, o in sentences)
    return AlignedPairs(Bitext(source.words, target, Ragged.from_rows(links, np.uint32)), source)


def trained(folder, sentences=TRAINING, seed=1, **options):
    settings = PairwiseSettings(**{"size": 12, "layers": 1, "epochs": 2} | options)
    store_pairwise(settings, aligned(sentences), seed, folder)
    return folder


def orders(folder, sentences):
    scores = TrainedScorer.load(folder).score(treebank(sentences))
    return [best_permutation(scores.pairs(n, len(words))) for n, words in enumerate(sentences)]


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    return trained(tmp_path_factory.mktemp("pairwise"))


@pytest.fixture
def encoder(tmp_path):
    """A BERT of a few hundred weights, which takes eight pieces at a time."""
    transformers = pytest.importorskip("transformers", reason="the extra is not installed")
    pieces = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", *sorted(set("".join(toy.WORDS)))]
    sizes = {"hidden_size": 16, "intermediate_size": 4, "max_position_embeddings": 12}
    config = transformers.BertConfig(
        vocab_size=len(pieces), num_hidden_layers=1, num_attention_heads=1, **sizes
    )
    torch.manual_seed(1)
    transformers.BertModel(config).save_pretrained(tmp_path / "bert")
    vocabulary = {piece: n for n, piece in enumerate(pieces)}
    transformers.BertTokenizer(vocab=vocabulary).save_pretrained(tmp_path / "bert")
    return tmp_path / "bert"


def test_it_orders_sentences_that_it_has_not_seen(model):
    sentences, expected = zip(*UNSEEN, strict=True)
    assert orders(model, sentences) == list(expected)
    assert sum(order != sorted(order) for order in expected) > 15


def test_any_sentence_is_scored_and_its_neighbours_do_not_count(model):
    sentences = [[], ["书"], ["?", "🙂"], UNSEEN[0][0] * 60, UNSEEN[1][0]]
    scorer = TrainedScorer.load(model)
    together = scorer.score(treebank(sentences)).values
    for row, words in enumerate(sentences):
        assert np.array_equal(scorer.score(treebank([words])).values[0], together[row])
    assert np.all(together[3] != 0)


def test_only_search_gets_the_swap_bias(tmp_path):
    plain, biased = (trained(tmp_path / str(n), swap_bias=n, epochs=1, max_pairs=9) for n in (0, 5))

    def scores(folder, **options):
        return TrainedScorer.load(folder, **options).score(treebank([UNSEEN[0][0]])).values[0]

    assert np.array_equal(scores(biased, for_search=False), scores(plain))
    assert np.all(scores(biased) > scores(plain))


def test_a_seed_gives_the_same_bytes_and_nothing_is_pickled(model, tmp_path):
    assert contents(trained(tmp_path / "again")) == contents(model)
    assert {path.suffix for path in contents(model)} == {".json", ".safetensors"}
    one, other = (trained(tmp_path / str(n), seed=n, epochs=1, max_pairs=9) for n in (1, 2))
    assert contents(one / "learnt") != contents(other / "learnt")


def test_it_stops_when_held_out_pairs_get_worse(tmp_path, caplog):
    # The first twenty are the held-out ones, and here they contradict the rest.
    contrary = [(words, order[::-1]) for words, order in TRAINING[:20]]
    with caplog.at_level(logging.INFO, "reorderlab"):
        trained(tmp_path, contrary + TRAINING[20:60], epochs=9)
    assert [message[:7] for message in caplog.messages] == ["Epoch 1", "Epoch 2"]


def test_an_encoder_is_trained_and_kept_whole(encoder, tmp_path):
    folder = trained(tmp_path / "out", encoder=str(encoder))
    shutil.rmtree(encoder)
    sentences, expected = zip(*UNSEEN, strict=True)
    assert max(len("".join(words)) for words in sentences) > 8
    found = orders(folder, [*sentences, ["\u200b", "书"]])
    assert sum(map(list.__eq__, found, expected)) > 0.9 * len(expected)
    assert {path.suffix for path in contents(folder)} <= {".json", ".safetensors", ".txt"}


def replace_model(folder, kind, **sizes):
    """Put another tiny model beside the tokenizer."""
    import transformers

    config = transformers.AutoConfig.for_model(kind, **sizes)
    transformers.AutoModel.from_config(config).save_pretrained(folder)


@pytest.mark.parametrize(
    ("kind", "sizes"),
    [
        ("t5", {"d_model": 16, "d_kv": 4, "d_ff": 4, "num_layers": 1, "num_heads": 1}),
        ("gpt2", {"n_embd": 16, "n_layer": 1, "n_head": 1, "n_positions": 12}),
    ],
)
def test_t5_and_gpt2_are_encoders_too(encoder, tmp_path, kind, sizes):
    from transformers import AutoTokenizer

    replace_model(encoder, kind, vocab_size=99, **sizes)
    if kind == "gpt2":
        unpadded = AutoTokenizer.from_pretrained(encoder, pad_token=None, eos_token="[SEP]")
        unpadded.save_pretrained(encoder)
    folder = trained(tmp_path / "out", encoder=str(encoder))
    sentences, expected = zip(*UNSEEN, strict=True)
    assert sum(map(list.__eq__, orders(folder, sentences), expected)) > 0.5 * len(expected)
    assert not any(str(tmp_path).encode() in data for data in contents(folder).values())


def test_a_model_of_pictures_is_refused(encoder, tmp_path):
    sizes = {"hidden_size": 4, "intermediate_size": 4, "image_size": 16}
    replace_model(encoder, "vit", num_hidden_layers=1, num_attention_heads=1, **sizes)
    with pytest.raises(UserError, match=r"cannot load the encoder .* a model of text"):
        trained(tmp_path / "out", encoder=str(encoder))


def test_a_network_is_saved_from_a_gpu(model, tmp_path, monkeypatch):
    """A stand-in for a GPU: the weights are views of one block, and `cpu` copies each."""
    from reorderlab.scorers.pairwise.network import Network

    network = Network.load(model / "learnt", PairwiseSettings(size=12, layers=1))
    weights = list(network.lstm.parameters())
    torch.nn.utils.vector_to_parameters(torch.nn.utils.parameters_to_vector(weights), weights)
    monkeypatch.setattr(torch.Tensor, "cpu", torch.Tensor.clone)
    network.save(tmp_path)
    assert contents(tmp_path) == contents(model / "learnt")


@pytest.mark.parametrize("lost", ["model.safetensors", "config.json", "tokenizer*"])
def test_an_incomplete_encoder_is_refused(encoder, tmp_path, lost):
    for path in encoder.glob(lost):
        path.unlink()
    with pytest.raises(UserError, match="cannot load the encoder"):
        trained(tmp_path / "out", encoder=str(encoder))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sentences": TRAINING[:9]}, "needs 40 training pairs with links, and has 9"),
        ({"encoder": "./gone/bert"}, "the encoder './gone/bert' is no folder"),
        ({"gpu": True}, "finds no GPU"),
    ],
)
def test_mistakes(tmp_path, monkeypatch, options, message):
    monkeypatch.setattr(torch.cuda, "is_available", lambda: False)
    with pytest.raises(UserError, match=message):
        trained(tmp_path, **options)
