#include "research/experiments/celloptions.h"

#include "core/io/files.h"
#include "core/platform/paths.h"
#include "core/text.h"
#include "research/experiments/jobevaluator.h"

namespace tilewright::experiments {

std::vector<std::string> CellOptions::keys()
{
    return {"train",   "model", "config",  "set",   "examples", "corpus",  "params",
            "targets", "sizes", "samples", "modes", "rules",    "measures"};
}

CellOptions CellOptions::overlaidWith(const Settings& layer) const
{
    CellOptions result = *this;
    for (const std::string& key : keys()) {
        if (layer.has(key) && m_sections.contains(key))
            result.merge(key, "", layer[key]);
        else if (layer.has(key))
            result.m_plain[key] = layer[key];
    }
    return result;
}

CellOptions CellOptions::with(const std::string& section, const std::string& name,
                              const Settings& value) const
{
    CellOptions result = *this;
    result.m_sections.at(section)[name] = value;
    return result;
}

void CellOptions::merge(const std::string& section, const std::string& prefix, const Settings& values)
{
    values.allowOnly(values.keys());
    for (const std::string& key : values.keys()) {
        if (section == "set" && values[key].isMap())
            merge(section, prefix + key + ".", values[key]);
        else
            m_sections.at(section)[prefix + key] = values[key];
    }
}

std::string CellOptions::inlineText(const Settings& value)
{
    std::vector<std::string> parts;
    if (value.isList()) {
        std::ranges::transform(value.items(), std::back_inserter(parts), inlineText);
        return "[" + join(parts) + "]";
    }
    if (value.isMap()) {
        std::ranges::transform(value.keys(), std::back_inserter(parts), [&value](const std::string& key) {
            return quotedForYaml(key) + ": " + inlineText(value[key]);
        });
        return "{" + join(parts) + "}";
    }
    const std::string text = value.text();
    const bool isPlain =
        !text.empty() && text != "-" &&
        lowerCase(text).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_.+-") == std::string::npos;
    return isPlain ? text : quotedForYaml(text);
}

const Settings* CellOptions::find(const std::string& key) const
{
    const auto found = m_plain.find(key);
    return found == m_plain.end() ? nullptr : &found->second;
}

const CellOptions::Values& CellOptions::section(const std::string& name) const
{
    return m_sections.at(name);
}

std::vector<Settings> CellOptions::listed(const std::string& key) const
{
    const Settings* value = find(key);
    return value == nullptr  ? std::vector<Settings>()
           : value->isList() ? value->items()
                             : std::vector{*value};
}

std::vector<std::string> CellOptions::choices(const std::string& key, const std::vector<std::string>& known,
                                              std::vector<std::string> otherwise) const
{
    if (find(key) == nullptr)
        return otherwise;
    std::vector<std::string> chosen;
    std::ranges::transform(listed(key), std::back_inserter(chosen),
                           [&known](const Settings& item) { return known[item.choice(known)]; });
    return chosen;
}

std::string CellOptions::input(const Settings& value, JobSpec& job, InputDigests& digests) const
{
    const std::filesystem::path path = platform::normalPath(m_data / value.text());
    std::error_code missing;
    if (!std::filesystem::is_regular_file(path, missing) && !std::filesystem::is_directory(path, missing))
        value.fail(fmt::format("there is no file or folder {}; --data says where relative paths start",
                               path.string()));
    job.inputs[path.string()] = blaming(value, [&] { return digests.of(path.string()); });
    return path.string();
}

void CellOptions::applyTo(JobSpec& job, const Registry& registry, const Settings& methodPlace,
                          InputDigests& digests) const
{
    if (const Settings* rules = find("rules");
        rules != nullptr && !registry.game(job.game).info().rules.empty()) {
        job.rules = rules->text();
        blaming(*rules, [&] { job.gameIn(registry); });
    }
    const Game& game = job.gameIn(registry);
    const Method& method = registry.method(job.method);
    chooseRequest(job, game, method);
    chooseSteps(job, game, method);
    chooseGenerator(job, game, method, methodPlace, digests);
    for (const std::string& file : game.info().files)
        job.inputs[file] = blaming(methodPlace, [&] { return digests.of(file); });

    std::vector<std::string> parts{
        job.group, game.name(), job.method, job.setting, job.train ? "trained" : "given", join(job.set)};
    for (const std::vector<std::string>& names :
         {{job.model, job.config}, job.examples, job.corpus, game.info().files}) {
        std::ranges::transform(names, std::back_inserter(parts), [&job](const std::string& name) {
            return job.inputs.contains(name) ? job.inputs[name] : name;
        });
    }
    job.digest = digestOf(join(parts, "\n"));
}

void CellOptions::chooseGenerator(JobSpec& job, const Game& game, const Method& method,
                                  const Settings& methodPlace, InputDigests& digests) const
{
    const MethodInfo& info = method.info();
    const bool evolves = info.learnsFrom == LearnsFrom::Evolution;
    const bool hasModels = info.trains || evolves;
    const Settings* model = hasModels ? find("model") : nullptr;
    job.train = find("train") != nullptr && find("train")->boolean() && hasModels;
    if (job.train && model != nullptr)
        model->fail("a job either trains or takes a model; set train: false here");

    if (model != nullptr)
        job.model = input(*model, job, digests);
    for (const Settings& path :
         info.usesExamples&& model == nullptr ? listed("examples") : std::vector<Settings>())
        job.examples.push_back(input(path, job, digests));
    for (const Settings& path :
         info.trainsOnFolders() && job.train ? listed("corpus") : std::vector<Settings>())
        job.corpus.push_back(input(path, job, digests));
    std::error_code missing;
    if (hasModels && !info.usesExamples && !job.train && model == nullptr &&
        !std::filesystem::exists(method.shippedModel(game), missing))
        methodPlace.fail(fmt::format("no {} model comes with {}; add train: true, or name a model",
                                     job.method, game.name()));

    const auto requireUse = [&](const Settings& value) {
        if (method.presetNames(game).empty())
            value.fail(job.method + " has no settings; give it a grid of its own");
        // A script's fitness is judged by an evolution's settings, whether or not one is run.
        const bool judges = evolves && std::ranges::count(job.steps, "paper", &Step::measure) > 0;
        if (!job.train && !judges && (!info.usesExamples || model != nullptr))
            value.fail(fmt::format("for {}, this needs train: true", job.method));
    };
    if (const Settings* config = find("config")) {
        requireUse(*config);
        job.config = isYamlFile(config->text()) ? input(*config, job, digests) : config->text();
        if (const auto presets = method.presetNames(game);
            !isYamlFile(job.config) && std::ranges::count(presets, job.config) == 0)
            config->fail(unknownName(fmt::format("{} preset", job.method), job.config, presets));
    }
    for (const auto& [name, value] : section("set")) {
        requireUse(value);
        if (name == "seed" && job.train)
            value.fail("a job trains with its own seed, which `seeds` gives");
        job.set.push_back(name + "=" + inlineText(value));
        blaming(value, [&job] { Settings::parseAssignment(job.set.back()); });
    }
}

void CellOptions::chooseRequest(JobSpec& job, const Game& game, const Method& method) const
{
    constexpr int mostSamples = 1'000'000;
    if (const Settings* samples = find("samples"))
        job.samples = samples->integer(1, mostSamples);
    for (const auto& [name, value] : section("params")) {
        job.params.push_back(name + "=" + value.text());
        blaming(value, [&] { method.parseParameters({job.params.back()}, game); });
    }
    for (const auto& [name, value] : section("targets")) {
        job.targets.push_back(name + "=" + value.text());
        blaming(value, [&] { parseTarget(game, job.targets.back()); });
    }
}

void CellOptions::chooseSteps(JobSpec& job, const Game& game, const Method& method) const
{
    std::vector<std::string> sizes;
    for (const Settings& size : listed("sizes")) {
        if (const auto problem = game.sizeProblem(size.size()))
            size.fail(*problem);
        sizes.push_back(toString(size.size()));
    }
    sizes.resize(std::max<size_t>(sizes.size(), 1));
    const auto add = [&job](const Step& step) {
        if (std::ranges::count(job.steps, step) == 0)
            job.steps.push_back(step);
    };
    std::vector<std::string> modes = choices("modes", {"raw", "delivered", "both"}, {"both"});
    if (std::ranges::count(modes, "both") > 0)
        modes = {"raw", "delivered"};
    for (const std::string& measure :
         choices("measures", {"quality", "control", "locks", "paper"}, {"quality"})) {
        if (measure == "paper" && hasPaperMeasures(method))
            add({measure, "raw", ""});
        for (const std::string& size : sizes) {
            const bool hasControls =
                !game.controlTests(parseSize(size).value_or(game.info().defaultSize)).empty();
            if (measure == "locks")
                add({measure, "delivered", size});
            for (const std::string& mode : modes) {
                if (measure == "quality" || (measure == "control" && hasControls))
                    add({measure, mode, size});
            }
        }
    }
}

} // namespace tilewright::experiments
