#pragma once

#include "core/sketch.h"
#include "core/target.h"

namespace tilewright {

/// Where a generated level came from. The method is empty for a level that was drawn or imported.
struct Origin
{
    std::string method;
    std::string model;
    std::uint64_t seed = 0;

    friend bool operator==(const Origin&, const Origin&) = default;
};

struct ProjectLevel
{
    std::string name;
    Sketch sketch;
    Targets targets;
    std::string notes;
    Origin origin;

    friend bool operator==(const ProjectLevel&, const ProjectLevel&) = default;
};

/// An ordered set of levels for one game. It always has at least one.
struct Project
{
    const Game* game = nullptr;
    std::vector<ProjectLevel> levels;

    friend bool operator==(const Project&, const Project&) = default;
};

} // namespace tilewright
