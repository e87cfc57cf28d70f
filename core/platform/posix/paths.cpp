#include "core/platform/paths.h"

#include <algorithm>

namespace tilewright::platform {

std::filesystem::path absolutePath(const std::filesystem::path& path)
{
    std::error_code missing;
    return std::filesystem::absolute(path, missing);
}

std::filesystem::path normalPath(const std::filesystem::path& path)
{
    return path.lexically_normal();
}

std::string allowedFileName(std::string name)
{
    std::ranges::replace(name, '/', '-');
    return name;
}

} // namespace tilewright::platform
