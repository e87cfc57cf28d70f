#include "core/registry.h"

#include "core/error.h"
#include "core/text.h"

namespace tilewright {
namespace {

template <typename Entry>
const Entry& named(const std::vector<std::unique_ptr<Entry>>& entries, std::string_view kind,
                   std::string_view name)
{
    std::vector<std::string> known;
    for (const auto& entry : entries) {
        if (entry->name() == name)
            return *entry;
        known.push_back(entry->name());
    }
    throw InputError("{}", unknownName(kind, name, known));
}

} // namespace

const Game& Registry::game(std::string_view name) const
{
    return named(m_games, "game", name);
}

const Method& Registry::method(std::string_view name) const
{
    return named(m_methods, "method", name);
}

} // namespace tilewright
