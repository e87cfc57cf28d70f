#include "core/platform/paths.h"

#include "core/platform/windows/win32.h"

#include <algorithm>

namespace tilewright::platform {

std::filesystem::path absolutePath(const std::filesystem::path& path)
{
    std::wstring name(GetFullPathNameW(path.c_str(), 0, nullptr, nullptr), 0);
    name.resize(GetFullPathNameW(path.c_str(), static_cast<DWORD>(name.size()), name.data(), nullptr));
    return name;
}

std::filesystem::path normalPath(const std::filesystem::path& path)
{
    const bool namesServer = path.native().size() > 2 && path.native().find_first_not_of(LR"(\/)") == 2;
    return (namesServer ? LR"(\)" : L"") + path.lexically_normal().native();
}

std::string allowedFileName(std::string name)
{
    constexpr std::string_view forbidden = R"(\/:*?"<>|)";
    std::ranges::replace_if(
        name, [&](char letter) { return forbidden.find(letter) != std::string_view::npos; }, '-');
    if (name.ends_with('.') || name.ends_with(' '))
        name.back() = '-';
    return name;
}

} // namespace tilewright::platform
