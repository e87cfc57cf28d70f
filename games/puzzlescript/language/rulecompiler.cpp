#include "games/puzzlescript/language/writtenrule.h"

#include <algorithm>

namespace tilewright::puzzlescript {
namespace {

/// What one side of a cell says about one layer.
struct LayerTerms
{
    const Term* present = nullptr;
    std::vector<ObjectId> absent;

    std::optional<Movement> movement() const
    {
        return present && isMovement(present->modifier)
                   ? std::optional(static_cast<Movement>(present->modifier))
                   : std::nullopt;
    }
};

std::map<int, LayerTerms> byLayer(const PatternCell& cell, const Program& program)
{
    std::map<int, LayerTerms> layers;
    for (const Term& term : cell.terms) {
        if (isPresent(term)) {
            layers[program.layerOf(term.meaning->members.front())].present = &term;
        } else if (term.modifier == Modifier::No) {
            for (const ObjectId member : term.meaning->members)
                layers[program.layerOf(member)].absent.push_back(member);
        }
    }
    return layers;
}

void addTests(Run& run, int layer, const LayerTerms& terms, Compilation& compilation)
{
    if (!terms.present) {
        run.tests.push_back({compilation.planeOf(terms.absent), run.length, true});
        return;
    }
    std::vector<ObjectId> allowed = terms.present->meaning->members;
    std::erase_if(allowed,
                  [&terms](ObjectId object) { return std::ranges::count(terms.absent, object) > 0; });
    run.tests.push_back({compilation.planeOf(allowed), run.length});
    if (const auto movement = terms.movement())
        run.tests.push_back({movementPlane(layer, *movement), run.length, movement == Movement::None});
}

LayerChange changeOf(int layer, const LayerTerms* left, const LayerTerms& right, const WrittenRule& rule,
                     Compilation& compilation)
{
    const Term* before = left ? left->present : nullptr;
    if (before && !right.present)
        return {layer, 0, std::nullopt, Movement::None};

    LayerChange change{.layer = layer, .movement = right.movement()};
    if (right.present && right.present->meaning->kind == Meaning::Kind::Object) {
        if (!before || before->meaning != right.present->meaning)
            change.object = right.present->meaning->members.front();
    } else if (!right.absent.empty()) {
        change.removed = compilation.planeOf(right.absent);
    }
    const bool wasMatched = left && left->movement();
    if (!change.movement && (wasMatched || (right.present && !left && !rule.late)))
        change.movement = Movement::None;
    return change;
}

CellChange changeOf(const std::map<int, LayerTerms>& left, const PatternCell& after, const WrittenRule& rule,
                    Compilation& compilation)
{
    std::map<int, LayerTerms> right = byLayer(after, compilation.program);
    for (const auto& [layer, terms] : left)
        right.try_emplace(layer);

    CellChange cell;
    for (const auto& [layer, terms] : right) {
        const LayerTerms* before = left.contains(layer) ? &left.at(layer) : nullptr;
        LayerChange change = changeOf(layer, before, terms, rule, compilation);
        // Cells of two brackets may overlap, so an object that stays is written all the same.
        if (rule.left.back().bracket > 0 && terms.present &&
            terms.present->meaning->kind == Meaning::Kind::Object)
            change.object = terms.present->meaning->members.front();
        if (change.object || change.removed || change.movement)
            cell.layers.push_back(change);
        const bool movesAtRandom = terms.present && terms.present->modifier == Modifier::RandomDirection;
        if (movesAtRandom)
            cell.randomlyMoved.push_back(layer);
        if (rule.rigid && (terms.movement() || movesAtRandom || change.object == 0))
            cell.rigidLayers.push_back(layer);
    }
    for (const Term& term : after.terms) {
        if (term.modifier == Modifier::Random)
            cell.randomObjects.insert(cell.randomObjects.end(), term.meaning->members.begin(),
                                      term.meaning->members.end());
    }
    std::ranges::sort(cell.randomObjects, {},
                      [&](ObjectId object) { return compilation.program.objects[object].rank; });
    cell.randomObjects.erase(std::ranges::unique(cell.randomObjects).begin(), cell.randomObjects.end());
    return cell;
}

/// Movements are rarest, so they are tested first.
void orderTests(Rule& rule, const Program& program)
{
    const auto commonness = [&program](Plane plane) { return plane < program.fullPlane ? 0 : 1; };
    for (Run& run : rule.runs) {
        std::ranges::stable_sort(
            run.tests, {}, [&](const PlaneTest& test) { return test.absent ? 2 : commonness(test.plane); });
        for (const PlaneTest& test : run.tests) {
            if (!test.absent && std::ranges::count(rule.needed, test.plane) == 0)
                rule.needed.push_back(test.plane);
        }
    }
    std::ranges::stable_sort(rule.needed, {}, commonness);
}

} // namespace

Rule compileVariant(const WrittenRule& rule, const Variant& variant, Compilation& compilation)
{
    Rule compiled{.line = rule.start.line,
                  .direction = variant.direction,
                  .commands = rule.commands,
                  .message = rule.message};
    for (size_t i = 0; i < variant.left.size(); ++i) {
        const PatternCell& cell = variant.left[i];
        if (cell.isEllipsis)
            continue;
        if (cell.bracket == std::ssize(compiled.brackets))
            compiled.brackets.push_back({static_cast<int>(compiled.runs.size())});
        if (compiled.brackets.back().runs == 0 || variant.left[i - 1].isEllipsis) {
            compiled.runs.emplace_back();
            ++compiled.brackets.back().runs;
        }
        Run& run = compiled.runs.back();
        const std::map<int, LayerTerms> left = byLayer(cell, compilation.program);
        for (const auto& [layer, terms] : left)
            addTests(run, layer, terms, compilation);
        if (!variant.right.empty()) {
            CellChange change = changeOf(left, variant.right[i], rule, compilation);
            change.offset = run.length;
            if (!change.layers.empty() || !change.randomObjects.empty() || !change.randomlyMoved.empty())
                run.changes.push_back(std::move(change));
        }
        ++run.length;
    }
    // A run is stored as it lies on the board, from its top or left end.
    for (Run& run : compiled.runs) {
        compilation.program.longestRun = std::max(compilation.program.longestRun, run.length);
        if (!compiled.readsBackwards())
            continue;
        for (PlaneTest& test : run.tests)
            test.offset = run.length - 1 - test.offset;
        for (CellChange& change : run.changes)
            change.offset = run.length - 1 - change.offset;
    }
    orderTests(compiled, compilation.program);
    return compiled;
}

} // namespace tilewright::puzzlescript
