// A job as a file: JSON that holds the contours too, so it needs no drawing beside it.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "cam/milling/job.hpp"

namespace stanok::cam {

inline constexpr std::string_view job_extension = ".stanok-cam";

std::string format_job(const MillingJob& job);
/// Throws UserError "bad-job", or "newer-format".
MillingJob parse_job(std::string_view text);
/// Also throws what read_text_file() throws.
MillingJob read_milling_job(const std::filesystem::path& path);

}  // namespace stanok::cam
