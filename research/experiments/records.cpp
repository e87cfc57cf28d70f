#include "research/experiments/records.h"

#include "core/io/files.h"

#include <nlohmann/json.hpp>

// The names of these members are the format.

namespace nlohmann {

template <>
struct adl_serializer<tilewright::Figure>
{
    using Kind = tilewright::Figure::Kind;

    // NOLINTNEXTLINE(readability-identifier-naming)
    static void to_json(json& object, const tilewright::Figure& figure)
    {
        object = {{"name", figure.name},
                  {"value", figure.value ? json(*figure.value) : json()},
                  {"kind", figure.kind == Kind::Count   ? "count"
                           : figure.kind == Kind::Share ? "share"
                                                        : "number"},
                  {"digits", figure.digits}};
    }

    // NOLINTNEXTLINE(readability-identifier-naming)
    static void from_json(const json& object, tilewright::Figure& figure)
    {
        constexpr int mostDigits = 9;
        const json& value = object.at("value");
        const std::string kind = object.at("kind");
        figure = {object.at("name"), value.is_null() ? std::nullopt : std::optional(value.get<double>()),
                  kind == "count"   ? Kind::Count
                  : kind == "share" ? Kind::Share
                                    : Kind::Number,
                  std::clamp(object.at("digits").get<int>(), 0, mostDigits)};
    }
};

} // namespace nlohmann

namespace tilewright::experiments {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Step, measure, mode, size)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(JobSpec, group, game, rules, method, setting, seed, train, model, config,
                                   set, examples, corpus, inputs, digest, params, targets, samples, steps)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Published, title, group, game, step, figures)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Experiment, title, description, jobs, omitted, published)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Attempt, version, started, seconds, outcome, error, threads, device,
                                   backend, hardware, slurm)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(StepResult, request, figures, shortfall)

namespace {

using nlohmann::json;

constexpr const char* recordVersionKey = "tilewright_results";

void writeObject(const std::filesystem::path& path, json object)
{
    object[recordVersionKey] = formatVersion;
    writeFile(path, object.dump(1, ' ', false, json::error_handler_t::replace) + "\n");
}

/// Without the library's number for the error.
std::string_view causeOf(const json::exception& error)
{
    const std::string_view text = error.what();
    return text.substr(text.find(' ') + 1);
}

} // namespace

bool isResultsFolder(const std::filesystem::path& folder)
{
    std::error_code missing;
    return std::filesystem::is_regular_file(folder / manifestName, missing);
}

void writeRecord(const std::filesystem::path& path, const Experiment& experiment)
{
    writeObject(path, experiment);
}

void writeRecord(const std::filesystem::path& path, const JobSpec& job)
{
    writeObject(path, job);
}

void writeRecord(const std::filesystem::path& path, const std::vector<Attempt>& attempts)
{
    writeObject(path, {{"attempts", attempts}});
}

void writeRecord(const std::filesystem::path& path, const StepResult& result)
{
    writeObject(path, result);
}

template <typename Record>
Record readRecord(const std::filesystem::path& path)
{
    try {
        const json object = json::parse(readText(path));
        if (object.at(recordVersionKey).get<int>() > formatVersion)
            throw InputError("{}: a newer Tilewright wrote this, and only one as new can read it",
                             path.string());
        if constexpr (std::is_same_v<Record, std::vector<Attempt>>)
            return object.at("attempts").get<Record>();
        else
            return object.get<Record>();
    } catch (const json::exception& error) {
        throw InputError("{}: the file is damaged: {}", path.string(), causeOf(error));
    }
}

template Experiment readRecord(const std::filesystem::path&);
template JobSpec readRecord(const std::filesystem::path&);
template std::vector<Attempt> readRecord(const std::filesystem::path&);
template StepResult readRecord(const std::filesystem::path&);

} // namespace tilewright::experiments
