#pragma once

#include "core/error.h"

#include <filesystem>
#include <map>
#include <vector>

namespace tilewright {

/// A file that a map names is not there.
class MissingFile : public InputError
{
public:
    using InputError::InputError;
};

/// The bytes of a map, and of the tilesets, templates and levels that it keeps in other files.
class MapFiles
{
public:
    /// By their paths from the map's folder. That of the map itself is empty.
    using Contents = std::map<std::string, std::string>;

    struct Text
    {
        std::string key;
        /// For messages, and for finding the files that it names in turn.
        std::string fileName;
        std::string text;
    };

    /// The other files are read from the disk when they are first asked for.
    MapFiles(std::string fileName, std::string bytes, std::string encoding = {});
    /// Files as they once were. One that is not among them is missing, whatever the disk holds.
    static MapFiles stored(const std::filesystem::path& path, Contents contents, std::string encoding);

    const std::string& fileName() const { return m_fileName; }
    /// In full.
    std::filesystem::path pathOf(const std::string& key = {}) const;
    /// Of the file that the one at `from` calls so.
    std::string keyOf(const std::string& from, std::string_view name) const;
    const Contents& contents() const { return m_contents; }
    /// Empty unless the user named one.
    const std::string& encoding() const { return m_encoding; }

    // These throw InputError, and the second MissingFile.
    Text main() const;
    Text linked(const std::string& from, std::string_view name, size_t limit);

    /// A new text for one of them, in the encoding and with the line ends that it has.
    std::string bytesFor(const std::string& key, std::string_view text) const;
    MapFiles withTexts(const std::map<std::string, std::string>& texts) const;

    /// Those whose bytes on the disk differ. One that is gone does not count, since writing it loses nothing.
    std::vector<std::filesystem::path> changedOnDisk() const;

private:
    std::string m_fileName;
    std::filesystem::path m_path;
    Contents m_contents;
    std::string m_encoding;
    bool m_readsDisk = true;
};

/// What a file that moves must call another, so that it still finds it. The name stays if that works.
std::string relinked(const std::string& name, const std::filesystem::path& from,
                     const std::filesystem::path& to);

} // namespace tilewright
