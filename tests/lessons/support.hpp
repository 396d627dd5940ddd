// Tasks written inside a test.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "lessons/task/exercise.hpp"
#include "tests/support/catch.hpp"

namespace stanok::test {

/// `keys` go inside `task { title = "T", ... }`, from line 1 on.
std::shared_ptr<const lessons::Exercise> exercise_of(const std::string& keys, lessons::Seed seed = 0);
/// One of the tasks in fixtures/07-samples.
std::shared_ptr<const lessons::Exercise> sample(const std::string& id, lessons::Seed seed = 0);

/// The codes of the errors, with spaces between.
std::string errors_of(const lessons::Grade& grade);
/// What the work throws; a finding with no code if it throws nothing.
Finding thrown_by(const std::function<void()>& work);

}  // namespace stanok::test
