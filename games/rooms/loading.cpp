#include "games/rooms/rooms.h"

#include "core/error.h"
#include "core/io/cache.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/io/settings.h"
#include "core/platform/paths.h"
#include "core/text.h"

#include <map>
#include <mutex>

namespace tilewright::rooms {
namespace {

constexpr size_t mostParts = 4;

/// Shipped definitions are read once, since every blend needs them again.
std::shared_ptr<const RoomStyle> shippedStyle(std::string_view name)
{
    static std::mutex mutex;
    static std::map<std::string, std::shared_ptr<const RoomStyle>, std::less<>> known;
    const std::lock_guard lock(mutex);
    const std::filesystem::path path = dataFolder() / "games" / (std::string(name) + ".yaml");
    std::error_code missing;
    if (!known.contains(name) && name.find('/') == std::string_view::npos &&
        std::filesystem::exists(path, missing))
        known.emplace(name, std::make_shared<const RoomStyle>(RoomStyle::read(Settings::read(path))));
    return known.contains(name) ? known.find(name)->second : nullptr;
}

std::shared_ptr<const RoomStyle> styleInFile(const std::filesystem::path& file)
{
    const Settings settings = Settings::read(file);
    RoomStyle style = RoomStyle::read(settings);
    style.file = platform::fullPath(file).string();
    style.revision = cacheKey("rooms", settings.toYaml());
    return std::make_shared<const RoomStyle>(std::move(style));
}

} // namespace

std::unique_ptr<Game> loadRooms(std::string_view text)
{
    std::error_code missing;
    const bool isOneFile = isYamlFile(text) && std::filesystem::exists(text, missing);
    std::vector<std::shared_ptr<const RoomStyle>> parts;
    std::vector<std::string> sources;
    for (const std::string_view name : isOneFile ? std::vector{text} : split(text, '+')) {
        parts.push_back(isYamlFile(name) ? styleInFile(name) : shippedStyle(name));
        if (!parts.back())
            return nullptr;
        sources.push_back(isYamlFile(name) ? parts.back()->file : std::string(name));
        if (std::ranges::count(parts, parts.back()->name, &RoomStyle::name) > 1 || parts.size() > mostParts)
            throw InputError("game \"{}\": a blend takes up to {} different games", text, mostParts);
    }
    return std::make_unique<Rooms>(Legend::blend(std::move(parts)), join(sources, "+"));
}

} // namespace tilewright::rooms
