#include "base/files.hpp"

#include "base/error.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
namespace fs = std::filesystem;

TEST_CASE("A file that cannot be read says why", "[files]") {
    const test::ScratchFolder folder;
    const std::string name = path_to_utf8(folder.path());
    CHECK_THROWS_WITH(read_file(folder.path() / "a", 9),
                      name + "/a cannot be opened: there is no such file or folder.");
    CHECK_THROWS_WITH(read_file(folder.path(), 9), name + " cannot be opened: it is a folder.");
    CHECK(read_file(folder.write("деталь.nc", "12345"), 5) == "12345");
    CHECK_THROWS_AS(read_file(folder.path() / "деталь.nc", 4), UserError);
    CHECK_THROWS_WITH(read_file("/dev/zero", mebibyte), "/dev/zero is larger than the limit of 1 MB.");
}

TEST_CASE("Writing keeps a link and the permissions, and leaves no draft behind", "[files]") {
    const test::ScratchFolder folder;
    const fs::path file = folder.write("part.nc", "old");
    fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink(file, folder.path() / "link.nc");
    write_file(folder.path() / "link.nc", "new");
    CHECK(read_file(file, 9) == "new");
    CHECK(fs::is_symlink(folder.path() / "link.nc"));
    CHECK(fs::status(file).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
    CHECK(list_folder(folder.path()).size() == 2);
    CHECK_THROWS_AS(write_file(folder.path() / "absent" / "part.nc", ""), UsageError);
}
