#pragma once

#include "core/scripts/scriptmethod.h"

#include <mutex>

namespace tilewright {

/// The games and methods that a program offers.
class Registry
{
public:
    void add(std::unique_ptr<Game> game) { m_games.push_back(std::move(game)); }
    void add(std::unique_ptr<Method> method) { m_methods.push_back(std::move(method)); }

    /// Names the method that makes levels when none is asked for, in each game that it suits.
    void preferMethod(std::string name) { m_preferred = std::move(name); }

    /// Makes games that are not listed, such as those that files define, or returns null for a name that is
    /// none.
    using GameLoader = std::function<std::unique_ptr<Game>(std::string_view name)>;
    void setGameLoader(GameLoader loader) { m_loader = std::move(loader); }

    const std::vector<std::unique_ptr<Game>>& games() const { return m_games; }
    const std::vector<std::unique_ptr<Method>>& methods() const { return m_methods; }

    /// These throw InputError for a name that is not registered. A game that is loaded is read once, and
    /// kept.
    const Game& game(std::string_view name) const;
    const Method& method(std::string_view name) const;
    /// A game as its files define it now. If they have changed, that is a new game, which game() gives from
    /// then on. The old one stays valid.
    const Game& reloaded(std::string_view name) const;
    /// The preferred method if it suits the game. Otherwise the game's own or, if that has no model, one that
    /// needs none.
    const Method& readyMethod(const Game& game) const;
    /// The first method whose generators are scripts.
    const ScriptMethod& scriptMethod() const;
    /// The same, or null if there is none.
    const ScriptMethod* findScriptMethod() const;
    /// The variant of a game that judges playability by the named rules.
    const Game& variant(const Game& game, std::string_view rules) const;

private:
    std::vector<std::unique_ptr<Game>> m_games;
    std::vector<std::unique_ptr<Method>> m_methods;
    GameLoader m_loader;
    std::string m_preferred;
    struct Loaded
    {
        std::mutex mutex;
        std::map<std::string, std::unique_ptr<Game>, std::less<>> games;
        std::vector<std::unique_ptr<Game>> replaced;
    };
    std::unique_ptr<Loaded> m_loaded = std::make_unique<Loaded>();
};

} // namespace tilewright
