// 64-bit fingerprints stand for features and search states, as they do for n-grams in KenLM.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace reorderlab {

// Folds `value` into `hash`; order matters.
inline uint64_t Mix(uint64_t hash, uint64_t value) {
  hash = (hash ^ (hash >> 29)) * 0xBF58476D1CE4E5B9ULL + value + 0x9E3779B97F4A7C15ULL;
  hash = (hash ^ (hash >> 32)) * 0x94D049BB133111EBULL;
  return hash ^ (hash >> 31);
}

// Open addressing on keys that are already well mixed. Clearing takes constant time.
template <typename Value>
class FingerprintMap {
 public:
  void Clear() {
    ++generation_;
    size_ = 0;
  }

  const Value* Find(uint64_t key) const {
    const Slot& slot = slots_[Place(key)];
    return slot.generation == generation_ ? &slot.value : nullptr;
  }

  // Stores `value` unless the key is there. Returns what was there, or null.
  const Value* Insert(uint64_t key, Value value) {
    if (size_ * 2 >= slots_.size()) Grow();
    Slot& slot = slots_[Place(key)];
    if (slot.generation == generation_) return &slot.value;
    slot = {key, generation_, value};
    ++size_;
    return nullptr;
  }

 private:
  struct Slot {
    uint64_t key;
    uint32_t generation;
    Value value;
  };

  size_t Place(uint64_t key) const {
    size_t place = key & mask_;
    while (slots_[place].generation == generation_ && slots_[place].key != key) {
      place = (place + 1) & mask_;
    }
    return place;
  }

  void Grow() {
    std::vector<Slot> old(slots_.size() * 2);
    old.swap(slots_);
    mask_ = slots_.size() - 1;
    for (const Slot& slot : old) {
      if (slot.generation == generation_) slots_[Place(slot.key)] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(256);
  size_t mask_ = 255;
  size_t size_ = 0;
  uint32_t generation_ = 1;
};

}  // namespace reorderlab
