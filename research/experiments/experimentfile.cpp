#include "research/experiments/experimentfile.h"

#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/platform/paths.h"
#include "core/text.h"
#include "research/experiments/celloptions.h"

#include <set>

namespace tilewright::experiments {
namespace {

constexpr const char* versionKey = "tilewright_experiment";

std::vector<std::string> extended(std::vector<std::string> keys, std::initializer_list<const char*> more)
{
    keys.insert(keys.end(), more.begin(), more.end());
    return keys;
}

std::vector<std::string> gridKeys()
{
    return extended(CellOptions::keys(), {"title", "games", "methods", "settings", "sweep", "seeds"});
}

struct NamedOptions
{
    std::string name;
    CellOptions options;
};

class Planner
{
public:
    Planner(const Settings& file, std::filesystem::path data, const Registry& registry)
        : m_file(file)
        , m_data(std::move(data))
        , m_registry(registry)
    {}

    Experiment plan()
    {
        m_file.requireVersion(versionKey, formatVersion);
        m_file.allowOnly(extended(gridKeys(), {versionKey, "description", "grids", "published"}));
        m_experiment.title = m_file.textAt("title", "Experiment");
        m_experiment.description = m_file.textAt("description");
        const CellOptions common = CellOptions(m_data).overlaidWith(m_file);
        for (const Settings& grid : m_file.itemsAt("grids")) {
            grid.allowOnly(gridKeys());
            addGrid(grid, grid.textAt("title"), common.overlaidWith(grid));
        }
        if (!m_file.has("grids"))
            addGrid(m_file, "", common);
        if (m_experiment.jobs.empty())
            m_file.fail("the experiment has no job" +
                        (m_experiment.omitted.empty() ? "" : ": " + m_experiment.omitted.front()));
        for (const Settings& entry : m_file.itemsAt("published"))
            m_experiment.published.push_back(readPublished(entry));
        return std::move(m_experiment);
    }

private:
    /// A grid takes from the top of the file what it does not give itself.
    const Settings& holderOf(const Settings& grid, const std::string& key) const
    {
        return grid.has(key) || !m_file.has(key) ? grid : m_file;
    }

    std::vector<Settings> axis(const Settings& grid, const std::string& key) const
    {
        const Settings values = holderOf(grid, key)[key];
        if (values.isList() && values.items().empty())
            values.fail("the list is empty");
        return values.isList() ? values.items() : std::vector{values};
    }

    std::vector<std::uint64_t> seedsOf(const Settings& grid) const
    {
        if (!holderOf(grid, "seeds").has("seeds"))
            return {1};
        std::vector<std::uint64_t> seeds;
        for (const Settings& item : axis(grid, "seeds")) {
            const std::string text = item.text();
            const size_t dots = text.find("..");
            const auto first = parseNumber<std::uint64_t>(text.substr(0, dots));
            const auto last =
                dots == std::string::npos ? first : parseNumber<std::uint64_t>(text.substr(dots + 2));
            if (!first || !last || *last < *first)
                item.fail(fmt::format("expected a whole number, or a range such as 1..5, not \"{}\"", text));
            requireRoom(item, seeds.size() + std::min<std::uint64_t>(*last - *first, mostJobs) + 1);
            for (std::uint64_t i = 0; i <= *last - *first; ++i)
                seeds.push_back(*first + i);
        }
        return seeds;
    }

    std::vector<NamedOptions> settingsOf(const Settings& grid, const CellOptions& common) const
    {
        std::vector<NamedOptions> all;
        if (const Settings& holder = holderOf(grid, "settings"); holder.has("settings")) {
            const Settings named = holder["settings"];
            named.allowOnly(named.keys());
            for (const std::string& name : named.keys()) {
                named[name].allowOnly(CellOptions::keys());
                all.push_back({name, common.overlaidWith(named[name])});
            }
        }
        if (all.empty())
            all.push_back({"", common});
        if (const Settings& holder = holderOf(grid, "sweep"); holder.has("sweep")) {
            const Settings sweep = holder["sweep"];
            sweep.allowOnly({"set", "params", "targets"});
            for (const std::string& section : sweep.keys()) {
                for (const std::string& name : sweep[section].keys())
                    all = swept(all, section, name, sweep[section][name]);
            }
        }
        return all;
    }

    static std::vector<NamedOptions> swept(const std::vector<NamedOptions>& all, const std::string& section,
                                           const std::string& name, const Settings& values)
    {
        const std::vector<Settings> items = values.items();
        if (items.empty())
            values.fail("the list is empty");
        requireRoom(values, all.size() * items.size());
        std::vector<NamedOptions> product;
        for (const NamedOptions& base : all) {
            for (const Settings& value : items)
                product.push_back({fmt::format("{}{}{}={}", base.name, base.name.empty() ? "" : ", ", name,
                                               CellOptions::inlineText(value)),
                                   base.options.with(section, name, value)});
        }
        return product;
    }

    static void requireRoom(const Settings& place, size_t jobs)
    {
        if (jobs > mostJobs)
            place.fail(fmt::format("this makes more than the limit of {} jobs", mostJobs));
    }

    const Game& gameAt(const Settings& value) const
    {
        const std::string name = value.text();
        return blaming(value, [&]() -> const Game& {
            return m_registry.game(isYamlFile(name) ? platform::normalPath(m_data / name).string() : name);
        });
    }

    void addGrid(const Settings& grid, const std::string& group, const CellOptions& common)
    {
        const std::vector<NamedOptions> settings = settingsOf(grid, common);
        const std::vector<std::uint64_t> seeds = seedsOf(grid);
        for (const Settings& gameName : axis(grid, "games")) {
            const Game& game = gameAt(gameName);
            for (const Settings& methodName : axis(grid, "methods")) {
                const std::string name = methodName.text();
                if (!blaming(methodName, [&] { return fits(m_registry.method(name), game); })) {
                    omit(fmt::format("{} does not suit {}", name, game.name()));
                    continue;
                }
                for (const auto& [setting, options] : settings) {
                    requireRoom(grid, ++m_cells);
                    JobSpec job{.group = group, .game = game.source(), .method = name, .setting = setting};
                    options.applyTo(job, m_registry, methodName, m_digests);
                    addSeeds(std::move(job), seeds, methodName);
                }
            }
        }
    }

    void addSeeds(JobSpec job, const std::vector<std::uint64_t>& seeds, const Settings& place)
    {
        if (job.steps.empty())
            return omit(fmt::format("none of the measures applies to {} on {}", job.method,
                                    job.gameIn(m_registry).name()));
        // Grids may share out one condition's seeds, but only if they agree on the rest.
        const auto [first, isNew] = m_conditions.try_emplace({job.group, job.game, job.condition()}, job);
        if (!isNew && first->second != job)
            place.fail(fmt::format("two grids give \"{}\" different options; name their settings apart",
                                   job.condition()));
        requireRoom(place, m_experiment.jobs.size() + seeds.size());
        for (const std::uint64_t seed : seeds) {
            job.seed = seed;
            if (!m_identities.emplace(job.group, job.game, job.condition(), seed).second)
                place.fail(
                    fmt::format("the job \"{}\" comes up twice; give its settings or its grid another name",
                                job.title()));
            m_experiment.jobs.push_back(job);
        }
    }

    void omit(const std::string& reason)
    {
        if (std::ranges::count(m_experiment.omitted, reason) == 0)
            m_experiment.omitted.push_back(reason);
    }

    Published readPublished(const Settings& entry) const
    {
        constexpr double largest = 1e15;
        entry.allowOnly({"title", "grid", "game", "step", "figures"});
        Published published{entry.textAt("title", "Published"), entry.textAt("grid"),
                            gameAt(entry["game"]).source(), entry["step"].text()};
        std::set<std::string> steps;
        for (const JobSpec& job : m_experiment.jobs) {
            if (job.group == published.group && job.game == published.game)
                std::ranges::transform(job.steps, std::inserter(steps, steps.end()), &Step::name);
        }
        if (steps.empty())
            entry.fail("no job has this game and grid");
        entry["step"].choice({steps.begin(), steps.end()});
        for (const std::string& name : entry["figures"].keys())
            published.figures[name] = entry["figures"][name].number(-largest, largest);
        return published;
    }

    const Settings& m_file;
    std::filesystem::path m_data;
    const Registry& m_registry;
    Experiment m_experiment;
    InputDigests m_digests;
    size_t m_cells = 0;
    std::map<std::array<std::string, 3>, JobSpec> m_conditions;
    std::set<std::tuple<std::string, std::string, std::string, std::uint64_t>> m_identities;
};

} // namespace

bool fits(const Method& method, const Game& game)
{
    return method.suits(game) && (!method.info().trains || !method.presetNames(game).empty());
}

Experiment planExperiment(const Settings& file, const std::filesystem::path& data, const Registry& registry)
{
    return Planner(file, platform::absolutePath(data.empty() ? "." : data), registry).plan();
}

std::vector<std::string> shippedExperiments()
{
    std::set<std::string> names;
    std::error_code missing;
    for (const auto& entry : std::filesystem::directory_iterator(dataFolder() / "experiments", missing))
        names.insert(entry.path().stem().string());
    return {names.begin(), names.end()};
}

std::filesystem::path shippedExperimentPath(std::string_view name)
{
    return dataFolder() / "experiments" / (std::string(name) + ".yaml");
}

} // namespace tilewright::experiments
