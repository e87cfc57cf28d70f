#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace tilewright::experiments {

/// A short digest of any text.
std::string digestOf(std::string_view text);

/// Tells the files and folders that jobs read apart by their contents, wherever they lie.
class InputDigests
{
public:
    /// Each path is read once. Throws InputError.
    const std::string& of(const std::string& path);

private:
    std::map<std::string, std::string> m_known;
};

} // namespace tilewright::experiments
