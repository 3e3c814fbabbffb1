// Language models: estimation, and KenLM's binary format.
#include <nanobind/stl/array.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <system_error>

#include "common/arrays.h"
#include "lm/binary_format.hh"
#include "lm/model.hh"
#include "ngrams/arpa.h"
#include "ngrams/counts.h"

namespace reorderlab {
namespace {

std::string PathOf(const nb::bytes& path) { return {path.c_str(), path.size()}; }

void Count(Counts* self, nb::handle ids, nb::handle skipped_words, int order, size_t memory,
           const nb::bytes& folder, nb::callable progress) {
  const Ragged<int32_t> text(ids);
  const Array<uint8_t> skipped(skipped_words);
  const std::string path = PathOf(folder);
  WithoutGil([&] {
    new (self) Counts(text, skipped, order, memory, path, [&](size_t done, size_t shards) {
      nb::gil_scoped_acquire held;
      progress(done, shards);
    });
  });
}

void Write(const Counts& counts, const std::vector<Discounts>& discounts,
           std::vector<std::string> vocabulary, nb::callable write) {
  WithoutGil([&] {
    WriteArpa(counts, discounts, std::move(vocabulary), [&](std::string_view text) {
      nb::gil_scoped_acquire held;
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      write(nb::bytes(text.data(), text.size()));
    });
  });
}

lm::ngram::Config QuietConfig() {
  lm::ngram::Config config;
  config.messages = nullptr;
  config.show_progress = false;
  return config;
}

void BuildBinary(const nb::bytes& arpa, const nb::bytes& binary) {
  const std::string from = PathOf(arpa), to = PathOf(binary);
  lm::ngram::Config config = QuietConfig();
  config.write_mmap = to.c_str();
  config.write_method = lm::ngram::Config::WRITE_AFTER;  // A full disk is an error, not a signal.
  config.positive_log_probability = lm::SILENT;          // IRSTLM rounds some to just above 0.
  WithoutGil([&] {
    try {
      lm::ngram::ProbingModel model(from.c_str(), config);
    } catch (const util::ProbingSizeException&) {
      // KenLM restores the suffixes that pruning removed, and they need room in its tables.
      config.probing_multiplier = 6;
      lm::ngram::ProbingModel model(from.c_str(), config);
    }
  });
}

void CheckBinary(const nb::bytes& binary) {
  const std::string path = PathOf(binary);
  lm::ngram::Config config = QuietConfig();
  config.load_method = util::LAZY;
  WithoutGil([&] { delete lm::ngram::LoadVirtual(path.c_str(), config); });
}

void RaiseOsError(int number) {
  errno = number;
  PyErr_SetFromErrno(PyExc_OSError);
}

void Translate(const std::exception_ptr& thrown, void*) {
  try {
    std::rethrow_exception(thrown);
  } catch (const std::system_error& error) {
    RaiseOsError(error.code().value());
  } catch (const util::ErrnoException& error) {
    RaiseOsError(error.Error());
  } catch (const util::Exception& error) {
    // The first line is a place in KenLM's source. The rest quotes the file, in any encoding.
    std::string_view text = error.what();
    text.remove_prefix(text.find('\n') + 1);
    const nb::object message = nb::steal(PyUnicode_DecodeUTF8(text.data(), text.size(), "replace"));
    PyErr_SetObject(PyExc_ValueError, message.ptr());
  }
}

}  // namespace

NB_MODULE(ngrams, m) {
  nb::register_exception_translator(&Translate);
  nb::class_<Counts>(m, "Counts")
      .def("__init__", &Count)
      .def_ro("histograms", &Counts::histograms)
      .def("write_arpa", &Write);
  m.def("build_binary", &BuildBinary);
  m.def("check_binary", &CheckBinary);
}

}  // namespace reorderlab
