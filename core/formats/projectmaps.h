#pragma once

#include "core/io/settings.h"
#include "core/project.h"

namespace tilewright {

/// The maps that a project's levels came from, as its file holds them: whole, so that it does not depend on
/// them.
class ProjectMaps
{
public:
    explicit ProjectMaps(const Project& project);
    /// Reads the list of a project at this path. Throws InputError.
    ProjectMaps(const Settings& root, const std::filesystem::path& path);

    bool empty() const { return m_maps.empty(); }
    /// The list, for a project at this path, or at none.
    std::string text(const std::filesystem::path& path) const;

    /// The line of a level that says where it came from. Empty if it came from no map.
    std::string linkText(const ProjectLevel& level) const;
    /// Throws InputError.
    void readLink(const Settings& link, ProjectLevel& level) const;

private:
    std::vector<std::shared_ptr<const MapSource>> m_maps;
    std::map<const MapSource*, size_t> m_numbers;
};

} // namespace tilewright
