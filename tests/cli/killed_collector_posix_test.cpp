// stanok-cli is killed while it collects. What it had recorded must stay, and a second run must finish the
// job.
#include <algorithm>
#include <csignal>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lessons/classroom/book/gradebook.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using test::run_cli;

TEST_CASE("Killing a collection loses nothing that was recorded", "[class]") {
    constexpr std::size_t students = 96;
    const test::ScratchFolder folder;
    const std::string book = (folder.path() / "book").string();
    const std::string work = (folder.path() / "in").string();
    std::filesystem::create_directory(work);
    std::string roster = "name\n";
    for (std::size_t number = 1; number <= students; ++number) {
        const std::string name = "Student " + std::to_string(number);
        roster += name + '\n';
        // The long run through the air makes each take a while.
        folder.write("in/" + name + ".nc",
                     "M3 S9000\n#1=0\nWHILE [#1 LT 1500] DO1\nG0 X#1 Z5\n#1=#1+1\nEND1\nM30\n");
    }
    REQUIRE(run_cli({"class", "init", book, "--roster", folder.write("roster.csv", roster)}).exit_code == 0);

    std::vector<std::string> words{
        (std::filesystem::read_symlink("/proc/self/exe").parent_path() / "stanok-cli").string(),
        "class",
        "collect",
        book,
        "first-groove",
        work};
    std::vector<char*> arguments;
    for (std::string& word : words) {
        arguments.push_back(word.data());
    }
    arguments.push_back(nullptr);
    pid_t collector = 0;
    REQUIRE(posix_spawn(&collector, arguments[0], nullptr, nullptr, arguments.data(), environ) == 0);
    const auto recorded = [&] { return lessons::classroom::Gradebook(book).read().entries.size(); };
    std::size_t seen = 0;
    for (int wait = 0; wait < 30'000 && seen == 0; ++wait) {
        usleep(2000);
        seen = recorded();
    }
    kill(collector, SIGKILL);
    int status = 0;
    waitpid(collector, &status, 0);
    CHECK(WIFSIGNALED(status));
    CHECK(seen > 0);
    CHECK(recorded() >= seen);

    CHECK(run_cli({"class", "collect", book, "first-groove", work}).exit_code == 0);
    const auto entries = lessons::classroom::Gradebook(book).read().entries;
    CHECK(entries.size() == students);
    CHECK(std::ranges::all_of(entries, [](const auto& each) { return each.second.submissions.size() == 1; }));
}
