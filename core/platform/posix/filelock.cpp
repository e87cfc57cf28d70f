#include "core/io/filelock.h"

#include "core/error.h"

#include <fcntl.h>
#include <unistd.h>

namespace tilewright {

FileLock::FileLock(const std::filesystem::path& path)
    : m_descriptor(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666))
{
    if (m_descriptor < 0)
        throw InputError("{}: cannot write the file: {}", path.string(),
                         std::generic_category().message(errno));
}

FileLock::~FileLock()
{
    close(m_descriptor);
}

bool FileLock::tryToTake() const
{
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    return fcntl(m_descriptor, F_OFD_SETLK, &whole) == 0 || (errno != EAGAIN && errno != EACCES);
}

bool FileLock::isHeld(const std::filesystem::path& path)
{
    const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    struct flock whole = {.l_type = F_RDLCK, .l_whence = SEEK_SET};
    const bool held = fcntl(descriptor, F_OFD_GETLK, &whole) == 0 && whole.l_type != F_UNLCK;
    close(descriptor);
    return held;
}

} // namespace tilewright
