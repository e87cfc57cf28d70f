#pragma once

// The thin layer between the facade and the package in ../tilewright, whose _native.pyi declares it. What
// takes long runs without the GIL, and ends early when its RunOptions are stopped.

#include <tilewright/tilewright.h>

#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

namespace tilewright::python {

namespace nb = nanobind;

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;
using Pair = std::array<int, 2>;

/// The threads of one call, and the way to cancel it.
struct Run
{
    int threads = 0;
    std::stop_source source;

    RunOptions options() const { return {.threads = threads, .stop = source.get_token()}; }
};

/// Games live until the program ends, so this is all that Python needs to hold.
struct GameHandle
{
    const Game* game = nullptr;
};

/// An engine, with the registry that it needs if its method is a Python function.
struct EngineHandle
{
    std::shared_ptr<const Registry> registry;
    Engine engine;
};

/// Locks come as a level whose tiles are 0 for a free cell.
Sketch sketchOf(const LevelEntry& entry, const std::optional<LevelEntry>& locks);

/// Python takes only valid UTF-8, and a user's file may have put anything into a message.
nb::str textOf(std::string_view bytes);

nb::bytes bytesOf(std::string_view bytes);

void bindGames(nb::module_& module);
void bindGeneration(nb::module_& module);
void bindEvaluation(nb::module_& module);

} // namespace tilewright::python
