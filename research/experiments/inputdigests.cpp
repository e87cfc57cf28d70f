#include "research/experiments/inputdigests.h"

#include "core/io/cache.h"
#include "core/io/files.h"
#include "research/experiments/records.h"

namespace tilewright::experiments {
namespace {

namespace fs = std::filesystem;

/// A folder of levels may also hold the experiment's own file, results and logs, which change without
/// changing it.
bool isBystander(const fs::path& path)
{
    return path.filename().string().starts_with('.') || isYamlFile(path) || extensionOf(path) == ".log" ||
           extensionOf(path) == ".out" || isResultsFolder(path);
}

std::vector<std::string> filesUnder(const fs::path& folder)
{
    constexpr size_t mostFiles = 100'000;
    // Beyond where any corpus is looked for. It ends links that go in a circle.
    constexpr int deepest = 6;
    std::vector<std::string> files;
    std::error_code error;
    fs::recursive_directory_iterator entry(folder,
                                           fs::directory_options::skip_permission_denied |
                                               fs::directory_options::follow_directory_symlink,
                                           error);
    for (; !error && entry != fs::end(entry); entry.increment(error)) {
        std::error_code broken;
        if (isBystander(entry->path()) || entry.depth() > deepest)
            entry.disable_recursion_pending();
        else if (entry->is_regular_file(broken) && entry->file_size(broken) <= largestTextFile)
            files.push_back(entry->path().string());
        if (files.size() > mostFiles)
            throw InputError("{}: the folder holds more than the limit of {} files", folder.string(),
                             mostFiles);
    }
    if (error)
        throw InputError("{}: cannot read the folder: {}", folder.string(), error.message());
    std::ranges::sort(files);
    return files;
}

} // namespace

std::string digestOf(std::string_view text)
{
    constexpr size_t length = 10;
    return cacheKey("", text).substr(1, length);
}

const std::string& InputDigests::of(const std::string& path)
{
    if (!m_known.contains(path)) {
        std::error_code missing;
        m_known[path] = digestOfFiles(fs::is_directory(path, missing) ? filesUnder(path) : std::vector{path});
    }
    return m_known[path];
}

} // namespace tilewright::experiments
