#pragma once

#include <filesystem>
#include <string>

// Use these in place of std::filesystem's, which in MinGW take \\server\share for a folder on this drive.
namespace tilewright::platform {

/// Empty if the path is, or if the current folder is gone.
std::filesystem::path absolutePath(const std::filesystem::path& path);

/// Without "." and "..", as far as its text tells.
std::filesystem::path normalPath(const std::filesystem::path& path);

inline std::filesystem::path fullPath(const std::filesystem::path& path)
{
    return normalPath(absolutePath(path));
}

/// The name with a hyphen for each character that the system does not allow in the name of a file.
std::string allowedFileName(std::string name);

} // namespace tilewright::platform
