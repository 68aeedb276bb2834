// What the drivers of the C libraries share. Peer.java describes the files and the output.
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

struct Problem {
  int64_t prime;
  size_t size;
  std::vector<int64_t> entries;  // Dense, row by row.

  explicit Problem(const char *path) {
    std::ifstream file(path, std::ios::binary);
    file.exceptions(std::ios::failbit | std::ios::badbit);
    auto read = [&](size_t count) {
      std::vector<int64_t> numbers(count);
      file.read(reinterpret_cast<char *>(numbers.data()), count * sizeof(int64_t));
      return numbers;
    };
    auto head = read(3);
    prime = head[0];
    size = head[1];
    auto starts = read(size + 1);
    auto columns = read(starts[size]);
    auto weights = read(starts[size]);
    entries.resize(size * size);
    for (size_t row = 0; row < size; row++) {
      for (int64_t entry = starts[row]; entry < starts[row + 1]; entry++) {
        entries[row * size + columns[entry]] = weights[entry];
      }
    }
  }
};

// Tries several ways to use a library, and keeps the answer and the median time of the fastest.
class Contest {
  double fastest = 1e300;
  std::string winner;
  std::vector<int64_t> answer;

 public:
  template <class Prepare, class Work, class Answer>
  void enter(const std::string &settings, Prepare prepare, Work work, Answer result) {
    std::vector<double> times;
    while (times.size() < 5) {
      prepare();
      auto start = std::chrono::steady_clock::now();
      work();
      times.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
      if (times.size() == 2 && std::min(times[0], times[1]) > 1.5 * fastest) return;
    }
    std::sort(times.begin(), times.end());
    if (times[2] < fastest) {
      fastest = times[2];
      winner = settings;
      answer = result();
    }
  }

  void report(const char *path) const {
    std::ofstream(path, std::ios::binary)
        .write(reinterpret_cast<const char *>(answer.data()), answer.size() * sizeof(int64_t));
    std::printf("%.9f %s\n", fastest, winner.c_str());
  }
};

inline std::string threadCount(int threads) { return std::to_string(threads) + (threads == 1 ? " thread" : " threads"); }
