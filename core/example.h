#pragma once

#include "core/error.h"
#include "core/game.h"

#include <filesystem>

namespace tilewright {

/// A level that a method learns from.
struct Example
{
    Level level;
    /// What messages call it: a file or the name of a level.
    std::string name;
    /// The line of that file on which its rows start. Zero if they are not the lines of a file.
    int line = 0;

    friend bool operator==(const Example&, const Example&) = default;
};

using Examples = std::vector<Example>;

/// An example that a method cannot learn from, with what a picture of the trouble needs.
class ExampleError : public InputError
{
public:
    struct Trace
    {
        Level level;
        /// How far play got.
        std::vector<Cell> route;
        std::vector<Cell> faults;
    };

    ExampleError(const std::string& message, Trace trace)
        : InputError("{}", message)
        , m_trace(std::make_shared<const Trace>(std::move(trace)))
    {}

    const Trace& trace() const { return *m_trace; }

private:
    std::shared_ptr<const Trace> m_trace;
};

/// The levels in some files, folders or projects. Of a project that marks examples, only those are taken.
/// Throws InputError.
Examples readExamples(const Game& game, const std::vector<std::string>& paths);

/// The examples of the game's sample project. Throws InputError if it has none.
Examples shippedExamples(const Game& game);

std::vector<Level> levelsOf(std::span<const Example> examples);

/// Tells sets of examples apart by their tiles alone.
std::uint64_t fingerprint(std::span<const Example> examples);

} // namespace tilewright
