// A writer is killed while it writes; all that it was told is stored must be there, and nothing by halves.
#include <csignal>

#include <SQLiteCpp/SQLiteCpp.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lessons/progress/progress_store.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok::lessons;

namespace {

/// Longer than SQLite's cache, so that the file itself is changed before the commit.
const std::size_t answer_bytes = 3'000'000;

[[noreturn]] void write_for_ever(const std::filesystem::path& file, StudentId student, int pipe) {
    ProgressStore store(file);
    for (const char done = 1;;) {
        store.add_attempt(student, "task", 1, std::string(answer_bytes, 'x'), {});
        if (write(pipe, &done, 1) != 1) {
            _exit(1);
        }
    }
}

}  // namespace

TEST_CASE("Progress survives being killed mid-write", "[progress]") {
    const stanok::test::ScratchFolder folder;
    const auto file = folder.path() / "progress.sqlite";
    const auto journal = folder.path() / "progress.sqlite-journal";
    const StudentId student = ProgressStore(file).add_student("Anna", "en").id;
    std::size_t confirmed = 0;
    int torn = 0;
    for (int round = 0; round < 20 && torn < 2; ++round) {
        std::array<int, 2> ends{};
        REQUIRE(pipe(ends.data()) == 0);
        const pid_t writer = fork();
        REQUIRE(writer >= 0);
        if (writer == 0) {
            write_for_ever(file, student, ends[1]);
        }
        close(ends[1]);
        char done = 0;
        const bool began = read(ends[0], &done, 1) == 1;
        const auto whole_size = std::filesystem::file_size(file);
        for (int wait = 0; began && wait < 20'000 && std::filesystem::file_size(file) == whole_size; ++wait) {
            usleep(100);
        }
        kill(writer, SIGKILL);
        waitpid(writer, nullptr, 0);
        REQUIRE(began);
        for (++confirmed; read(ends[0], &done, 1) == 1;) {
            ++confirmed;
        }
        close(ends[0]);
        torn += std::filesystem::exists(journal) ? 1 : 0;

        const std::vector<Attempt> attempts = ProgressStore(file).attempts(student, "task");
        CHECK(attempts.size() >= confirmed);
        CHECK(attempts.back().answer.size() == answer_bytes);
        CHECK(SQLite::Database(file.string()).execAndGet("PRAGMA integrity_check").getString() == "ok");
    }
    CHECK(torn > 0);
}
