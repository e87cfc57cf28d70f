#include "core/registry.h"

#include "core/error.h"
#include "core/text.h"

#include <utility>

namespace tilewright {
namespace {

template <typename Entry>
const Entry& named(const std::vector<std::unique_ptr<Entry>>& entries, std::string_view kind,
                   std::string_view name, std::string_view advice = {})
{
    std::vector<std::string> known;
    for (const auto& entry : entries) {
        if (entry->name() == name)
            return *entry;
        known.push_back(entry->name());
    }
    throw InputError("{}{}", unknownName(kind, name, known), advice);
}

} // namespace

const Game& Registry::game(std::string_view name) const
{
    if (m_loader && std::ranges::count(m_games, name, &Game::name) == 0) {
        const std::lock_guard lock(m_loaded->mutex);
        if (auto game = m_loaded->games.contains(name) ? nullptr : m_loader(name)) {
            const std::string source = game->source();
            return *m_loaded->games.try_emplace(source, std::move(game)).first->second;
        }
        if (const auto known = m_loaded->games.find(name); known != m_loaded->games.end())
            return *known->second;
    }
    return named(m_games, "game", name,
                 m_loader ? " (a game of your own is named by its .yaml file, or its PuzzleScript file)"
                          : "");
}

const Game& Registry::reloaded(std::string_view name) const
{
    auto fresh = m_loader && std::ranges::count(m_games, name, &Game::name) == 0 ? m_loader(name) : nullptr;
    if (!fresh)
        return game(name);
    const std::lock_guard lock(m_loaded->mutex);
    std::unique_ptr<Game>& known = m_loaded->games[fresh->source()];
    if (!known || known->info().revision != fresh->info().revision)
        m_loaded->replaced.push_back(std::exchange(known, std::move(fresh)));
    return *known;
}

const Method& Registry::readyMethod(const Game& game) const
{
    if (!m_preferred.empty() && method(m_preferred).isReadyFor(game))
        return method(m_preferred);
    const Method& usual = method(game.info().defaultMethod);
    if (usual.isReadyFor(game))
        return usual;
    const auto ready = std::ranges::find_if(
        m_methods, [&](const auto& each) { return each->info().needsNothing && each->suits(game); });
    return ready == m_methods.end() ? usual : **ready;
}

const Game& Registry::variant(const Game& game, std::string_view rules) const
{
    if (game.info().rules.empty())
        throw InputError("{} has one set of rules, so there are none to choose", game.name());
    std::vector<std::string> known;
    for (const auto& other : m_games) {
        if (other->family() != game.family())
            continue;
        if (other->info().rules == rules)
            return *other;
        known.push_back(other->info().rules);
    }
    throw InputError("{}: {}", game.family(), unknownName("rules", rules, known));
}

const ScriptMethod* Registry::findScriptMethod() const
{
    for (const auto& method : m_methods) {
        if (const ScriptMethod* found = ScriptMethod::from(*method))
            return found;
    }
    return nullptr;
}

const ScriptMethod& Registry::scriptMethod() const
{
    if (const ScriptMethod* found = findScriptMethod())
        return *found;
    throw InputError("this program has no method that runs scripts");
}

const Method& Registry::method(std::string_view name) const
{
    return named(m_methods, "method", name);
}

} // namespace tilewright
