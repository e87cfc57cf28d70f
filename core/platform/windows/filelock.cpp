#include "core/io/filelock.h"

#include "core/error.h"
#include "core/platform/windows/win32.h"

#include <io.h>

namespace tilewright {
namespace {

// Windows cannot look at a lock without taking it. So the owner locks two bytes, and those who only look try
// the second, where they cannot be mistaken for an owner. Both lie beyond any contents, which locks would
// hide.
enum class LockedByte : DWORD { Claim, Sign };

bool lockByte(HANDLE file, LockedByte byte, DWORD flags)
{
    OVERLAPPED place{};
    place.Offset = static_cast<DWORD>(byte);
    place.OffsetHigh = 1;
    return LockFileEx(file, flags, 0, 1, 0, &place) || GetLastError() != ERROR_LOCK_VIOLATION;
}

platform::Handle openShared(const std::filesystem::path& path, DWORD access, DWORD creation)
{
    return platform::owned(CreateFileW(path.c_str(), access,
                                       FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                                       creation, FILE_ATTRIBUTE_NORMAL, nullptr));
}

int descriptorFor(const std::filesystem::path& path)
{
    platform::Handle file = openShared(path, GENERIC_READ | GENERIC_WRITE, OPEN_ALWAYS);
    if (!file) {
        const int error = static_cast<int>(GetLastError());
        throw InputError("{}: cannot write the file: {}", path.string(),
                         std::system_category().message(error));
    }
    return _open_osfhandle(reinterpret_cast<intptr_t>(file.release()), 0);
}

} // namespace

FileLock::FileLock(const std::filesystem::path& path) : m_descriptor(descriptorFor(path)) {}

FileLock::~FileLock()
{
    _close(m_descriptor);
}

bool FileLock::tryToTake() const
{
    auto* const file = reinterpret_cast<HANDLE>(_get_osfhandle(m_descriptor));
    return lockByte(file, LockedByte::Claim, LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY) &&
           lockByte(file, LockedByte::Sign, LOCKFILE_EXCLUSIVE_LOCK);
}

bool FileLock::isHeld(const std::filesystem::path& path)
{
    const platform::Handle file = openShared(path, GENERIC_READ, OPEN_EXISTING);
    return file && !lockByte(file.get(), LockedByte::Sign, LOCKFILE_FAIL_IMMEDIATELY);
}

} // namespace tilewright
