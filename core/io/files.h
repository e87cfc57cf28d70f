#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

class QFileDevice;

namespace tilewright {

inline constexpr size_t largestTextFile = size_t{256} << 20;

/// The whole file, or standard input for "-". Throws InputError if it cannot be read or is over the limit.
std::string readBytes(const std::filesystem::path& path, size_t limit);

/// Text as UTF-8 with \n line ends, whichever byte-order mark and line ends it came with. Text that is not
/// Unicode is taken as Windows-1252. Throws InputError for binary data.
std::string decodeText(std::string_view bytes, std::string_view fileName);

std::string readText(const std::filesystem::path& path, size_t limit = largestTextFile);

/// The path of a file that another one names. Throws InputError unless it is a regular file, since reading a
/// device or a pipe might never end.
std::filesystem::path linkedFile(const std::filesystem::path& from, std::string_view name);

/// A digest of the files' contents. Throws InputError.
std::string digestOfFiles(const std::vector<std::string>& files);

bool isYamlFile(const std::filesystem::path& path);

/// In lower case, with the dot.
std::string extensionOf(const std::filesystem::path& path);

/// The name of a file as messages give it.
std::string displayName(const std::filesystem::path& path);

/// A file that replaces the old one only when commit() succeeds. A device or a pipe is written to directly.
/// All failures throw InputError.
class AtomicFile
{
public:
    explicit AtomicFile(std::filesystem::path path);
    ~AtomicFile();

    void write(std::string_view bytes);
    void commit();

private:
    [[noreturn]] void fail() const;

    std::filesystem::path m_path;
    std::unique_ptr<QFileDevice> m_file;
};

void writeFile(const std::filesystem::path& path, std::string_view bytes);

/// Creates a folder and its parents. Throws InputError.
void createFolder(const std::filesystem::path& path);

} // namespace tilewright
