#pragma once

#include "research/experiments/experiment.h"
#include "research/experiments/inputdigests.h"

namespace tilewright::experiments {

/// What an experiment file says about the jobs of one cell. The file, a grid and a setting may each give any
/// of it, and the innermost counts; `set`, `params` and `targets` are merged name by name.
class CellOptions
{
public:
    static std::vector<std::string> keys();

    /// Relative paths start from `data`.
    explicit CellOptions(std::filesystem::path data) : m_data(std::move(data)) {}

    CellOptions overlaidWith(const Settings& layer) const;
    /// With one more value among `set`, `params` or `targets`.
    CellOptions with(const std::string& section, const std::string& name, const Settings& value) const;

    /// Completes a job that has its game, method and names. What the method has no use for is left out.
    /// Throws InputError, with the place of the value at fault.
    void applyTo(JobSpec& job, const Registry& registry, const Settings& methodPlace,
                 InputDigests& digests) const;

    /// A value as YAML on one line.
    static std::string inlineText(const Settings& value);

private:
    using Values = std::map<std::string, Settings>;

    void merge(const std::string& section, const std::string& prefix, const Settings& values);
    const Settings* find(const std::string& key) const;
    const Values& section(const std::string& name) const;
    std::vector<Settings> listed(const std::string& key) const;
    std::vector<std::string> choices(const std::string& key, const std::vector<std::string>& known,
                                     std::vector<std::string> otherwise) const;
    /// An existing file or folder, which becomes one of the job's inputs.
    std::string input(const Settings& value, JobSpec& job, InputDigests& digests) const;

    void chooseGenerator(JobSpec& job, const Game& game, const Method& method, const Settings& methodPlace,
                         InputDigests& digests) const;
    void chooseRequest(JobSpec& job, const Game& game, const Method& method) const;
    void chooseSteps(JobSpec& job, const Game& game, const Method& method) const;

    std::filesystem::path m_data;
    Values m_plain;
    std::map<std::string, Values> m_sections{{"set", {}}, {"params", {}}, {"targets", {}}};
};

/// Runs `action`, and puts a value's place in front of any InputError that it throws.
template <typename Action>
decltype(auto) blaming(const Settings& value, const Action& action)
{
    try {
        return action();
    } catch (const InputError& error) {
        value.fail(error.what());
    }
}

} // namespace tilewright::experiments
