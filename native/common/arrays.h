// Views of NumPy arrays, and the way back. Kernels see plain pointers and may run without the GIL.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

namespace reorderlab {

namespace nb = nanobind;

// Raises ValueError in Python.
inline void Require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

template <typename T>
class Slice {
 public:
  Slice() = default;
  Slice(const T* data, size_t size) : data_(data), size_(size) {}
  Slice(const std::vector<T>& values) : Slice(values.data(), values.size()) {}

  const T* begin() const { return data_; }
  const T* end() const { return data_ + size_; }
  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const T& operator[](size_t i) const { return data_[i]; }
  const T& back() const { return data_[size_ - 1]; }
  Slice Sub(size_t start, size_t size) const { return {data_ + start, size}; }

 private:
  const T* data_ = nullptr;
  size_t size_ = 0;
};

// A read-only array of any shape, seen flat. It keeps the Python object alive.
template <typename T>
class Array : public Slice<T> {
 public:
  using Owner = nb::ndarray<const T, nb::c_contig, nb::device::cpu>;

  Array() = default;
  explicit Array(nb::handle object) : Array(nb::cast<Owner>(object)) {}
  size_t columns() const { return owner_.ndim() > 1 ? owner_.shape(1) : 1; }

 private:
  explicit Array(Owner owner) : Slice<T>(owner.data(), owner.size()), owner_(std::move(owner)) {}
  Owner owner_;
};

// A view of reorderlab.arrays.Ragged. Rows are checked as they are read, so that a mapped file
// need not be scanned to be safe.
template <typename T>
class Ragged {
 public:
  Ragged() = default;
  explicit Ragged(nb::handle object)
      : values(object.attr("values")), offsets(object.attr("offsets")) {
    Require(!offsets.empty(), "a ragged array needs at least one offset");
  }

  size_t size() const { return offsets.empty() ? 0 : offsets.size() - 1; }
  Slice<T> operator[](size_t row) const {
    Require(row < size(), "no such row in a ragged array");
    const size_t start = offsets[row], stop = offsets[row + 1];
    Require(start <= stop && stop <= values.size(), "a ragged array has damaged offsets");
    return values.Sub(start, stop - start);
  }

  Array<T> values;
  Array<int64_t> offsets;
};

// Hands a vector to NumPy without copying it; `columns` makes it a matrix.
template <typename T>
nb::object ToNumpy(std::vector<T> values, size_t columns = 0) {
  auto* owned = new std::vector<T>(std::move(values));
  owned->reserve(1);  // NumPy wants an address even for no elements.
  nb::capsule owner(owned, [](void* p) noexcept { delete static_cast<std::vector<T>*>(p); });
  const size_t shape[] = {columns ? owned->size() / columns : owned->size(), columns};
  return nb::cast(nb::ndarray<nb::numpy, T>(owned->data(), columns ? 2 : 1, shape, owner));
}

// Append to `values`, then end the row.
template <typename T>
struct RaggedBuilder {
  std::vector<T> values;
  std::vector<int64_t> offsets{0};

  void EndRow() { offsets.push_back(values.size()); }
  void AddRow(Slice<T> row) {
    values.insert(values.end(), row.begin(), row.end());
    EndRow();
  }
};

template <typename T>
nb::object ToNumpy(RaggedBuilder<T> rows) {
  return nb::module_::import_("reorderlab.arrays")
      .attr("Ragged")(ToNumpy(std::move(rows.values)), ToNumpy(std::move(rows.offsets)));
}

// Runs `work` with the GIL released. It must not create or destroy Python objects or Arrays.
template <typename Work>
auto WithoutGil(Work work) {
  nb::gil_scoped_release released;
  return work();
}

}  // namespace reorderlab
