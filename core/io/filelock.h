#pragma once

#include <filesystem>

namespace tilewright {

/// A lock that the system lifts when its process ends, however it ends, and that holds across the machines of
/// a network file system. Where the file system has no locks, everyone gets it.
class FileLock
{
public:
    /// Creates the file, but does not lock it yet. Throws InputError.
    explicit FileLock(const std::filesystem::path& path);
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;
    ~FileLock();

    bool tryToTake() const;

    /// Looks without getting in anyone's way.
    static bool isHeld(const std::filesystem::path& path);

private:
    int m_descriptor;
};

} // namespace tilewright
