#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <future>
#include <vector>

namespace reorderlab {

// Calls `worker(i)` for every i below `count`. Each thread makes one worker, and so has its own
// scratch space. An exception in any thread is thrown again here.
template <typename MakeWorker>
void ParallelFor(size_t count, int threads, MakeWorker make_worker) {
  std::atomic<size_t> next{0};
  const auto work = [&] {
    auto worker = make_worker();
    for (size_t i = next++; i < count; i = next++) worker(i);
  };
  std::vector<std::future<void>> others;
  for (size_t t = 1; t < std::min<size_t>(std::max(threads, 1), count); ++t) {
    others.push_back(std::async(std::launch::async, work));
  }
  work();
  for (auto& other : others) other.get();
}

}  // namespace reorderlab
