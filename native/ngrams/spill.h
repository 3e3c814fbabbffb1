// Sequences too long for memory: written once to a nameless file, then read from start to end.
#pragma once

#include <stdlib.h>
#include <unistd.h>

#include <cerrno>
#include <string>
#include <system_error>
#include <vector>

namespace reorderlab {

template <typename T>
class Spill {
 public:
  // The file has no name, so that not even a killed process leaves it behind.
  explicit Spill(const std::string& folder) {
    std::string name = folder + "/.ngrams-XXXXXX";
    file_ = Checked(mkstemp(name.data()));
    unlink(name.c_str());
  }
  Spill(const Spill&) = delete;
  Spill& operator=(const Spill&) = delete;
  ~Spill() { close(file_); }

  void Put(T value) {
    if (used_ == kBuffer) Flush();
    buffer_[used_++] = value;
  }

  class Reader {
   public:
    explicit Reader(Spill& spill) : file_(spill.file_) { spill.Flush(); }

    bool Done() { return next_ == end_ && !Refill(); }
    T Get() {
      if (Done()) throw std::system_error(EIO, std::generic_category());
      return buffer_[next_++];
    }

   private:
    bool Refill() {
      next_ = 0;
      end_ = Checked(pread(file_, buffer_.data(), kBuffer * sizeof(T), offset_)) / sizeof(T);
      offset_ += end_ * sizeof(T);
      return end_ > 0;
    }

    int file_;
    off_t offset_ = 0;
    std::vector<T> buffer_ = std::vector<T>(kBuffer);
    size_t next_ = 0, end_ = 0;
  };

 private:
  static constexpr size_t kBuffer = 1 << 15;

  static ssize_t Checked(ssize_t result) {
    if (result < 0) throw std::system_error(errno, std::generic_category());
    return result;
  }

  void Flush() {
    const char* bytes = reinterpret_cast<const char*>(buffer_.data());
    for (size_t done = 0; done < used_ * sizeof(T);) {
      done += Checked(write(file_, bytes + done, used_ * sizeof(T) - done));
    }
    used_ = 0;
  }

  int file_;
  std::vector<T> buffer_ = std::vector<T>(kBuffer);
  size_t used_ = 0;
};

}  // namespace reorderlab
