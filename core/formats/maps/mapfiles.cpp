#include "core/formats/maps/mapfiles.h"

#include "core/io/files.h"
#include "core/io/textencoding.h"
#include "core/platform/paths.h"
#include "core/text.h"

#include <algorithm>

namespace tilewright {
namespace {

constexpr size_t mostBytesOfAMap = size_t{512} << 20;

std::filesystem::path namedBy(const std::filesystem::path& from, std::string name)
{
    std::ranges::replace(name, '\\', '/');
    return platform::normalPath(from.parent_path() / name);
}

} // namespace

MapFiles::MapFiles(std::string fileName, std::string bytes, std::string encoding)
    : m_fileName(std::move(fileName))
    , m_path(platform::fullPath(m_fileName))
    , m_encoding(std::move(encoding))
{
    m_contents[""] = std::move(bytes);
}

MapFiles MapFiles::stored(const std::filesystem::path& path, Contents contents, std::string encoding)
{
    MapFiles files(path.string(), {}, std::move(encoding));
    files.m_contents = std::move(contents);
    files.m_contents.try_emplace("");
    files.m_readsDisk = false;
    return files;
}

std::filesystem::path MapFiles::pathOf(const std::string& key) const
{
    return key.empty() ? m_path : namedBy(m_path, key);
}

std::string MapFiles::keyOf(const std::string& from, std::string_view name) const
{
    return platform::fullPath(namedBy(from, std::string(name)))
        .lexically_proximate(m_path.parent_path())
        .generic_string();
}

MapFiles::Text MapFiles::main() const
{
    return {"", m_fileName, decodeBytes(m_contents.at(""), m_fileName, m_encoding).text};
}

MapFiles::Text MapFiles::linked(const std::string& from, std::string_view name, size_t limit)
{
    const std::string fileName = namedBy(from, std::string(name)).string();
    const std::string key = keyOf(from, name);
    if (!m_contents.contains(key)) {
        // Reading a device or a pipe might never end.
        if (std::error_code missing; !m_readsDisk || !std::filesystem::is_regular_file(fileName, missing))
            throw MissingFile("there is no file {}", singleLine(fileName));
        size_t total = m_contents.emplace(key, readBytes(fileName, limit)).first->second.size();
        for (const auto& [other, bytes] : m_contents)
            total += other == key ? 0 : bytes.size();
        if (total > mostBytesOfAMap) {
            m_contents.erase(key);
            throw InputError("{}: with the files that it names, it is larger than the limit of {} MB",
                             m_fileName, mostBytesOfAMap >> 20);
        }
    }
    return {key, fileName, decodeBytes(m_contents.at(key), fileName, m_encoding).text};
}

std::string MapFiles::bytesFor(const std::string& key, std::string_view text) const
{
    return encodeLike(text, m_contents.at(key), pathOf(key).string(), m_encoding);
}

MapFiles MapFiles::withTexts(const std::map<std::string, std::string>& texts) const
{
    MapFiles changed = *this;
    changed.m_readsDisk = false;
    for (const auto& [key, text] : texts)
        changed.m_contents[key] = bytesFor(key, text);
    return changed;
}

std::vector<std::filesystem::path> MapFiles::changedOnDisk() const
{
    std::vector<std::filesystem::path> changed;
    for (const auto& [key, bytes] : m_contents) {
        std::error_code missing;
        const std::filesystem::path path = pathOf(key);
        if (std::filesystem::is_regular_file(path, missing) &&
            (std::filesystem::file_size(path, missing) != bytes.size() ||
             readBytes(path, largestTextFile) != bytes))
            changed.push_back(path);
    }
    return changed;
}

std::string relinked(const std::string& name, const std::filesystem::path& from,
                     const std::filesystem::path& to)
{
    std::error_code missing;
    const std::filesystem::path target = namedBy(platform::fullPath(from), name);
    if (name.empty() || std::filesystem::exists(namedBy(platform::fullPath(to), name), missing) ||
        !std::filesystem::exists(target, missing))
        return name;
    const std::filesystem::path folder = platform::fullPath(to).parent_path();
    const std::filesystem::path throughLinks = std::filesystem::proximate(target, folder, missing);
    return (missing ? target.lexically_proximate(folder) : throughLinks).generic_string();
}

} // namespace tilewright
