#include "ui/suggestions/generatorpanel.h"

#include "ui/common/actions.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/document/generatorbox.h"
#include "ui/suggestions/parameterpanel.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace tilewright::ui {

GeneratorPanel::GeneratorPanel(Document& document, ModelLibrary& library)
    : m_document(document)
    , m_generators(new GeneratorBox("generator", document, library))
    , m_parameters(new ParameterPanel)
    , m_unfold(makeToolButton(
          makeToggle(this, {"showParameters", "Settings", {}, "sliders", "Show this method's parameters."},
                     false, [this](bool shown) { m_parameters->setVisible(shown); }),
          true))
    , m_examples(makeParagraph("muted", "exampleNames"))
    , m_firstRow(makeRow({m_generators, m_unfold}))
{
    m_generators->usePlainTitles();
    m_unfold->setObjectName("unfoldParameters");
    m_firstRow->setStretch(0, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(m_firstRow);
    layout->addWidget(m_examples);
    followChoice();

    connect(m_generators, &GeneratorBox::choiceChanged, this, [this] {
        followChoice();
        emit generatorChanged();
    });
    connect(m_parameters, &ParameterPanel::changed, this, &GeneratorPanel::parametersChanged);
    connect(&document, &Document::currentChanged, this, &GeneratorPanel::nameExamples);
    connect(&library, &ModelLibrary::useRequested, m_generators, &GeneratorBox::chooseOf);
}

LibraryEntry GeneratorPanel::entry() const
{
    return *m_generators->entry();
}

const Parameters& GeneratorPanel::parameters() const
{
    return m_parameters->values();
}

/// One parameter fits beside the generator. More of them fold away, to leave room for the suggestions.
void GeneratorPanel::followChoice()
{
    m_parameters->setMethod(*entry().method, m_document.game());
    const bool folds = m_parameters->count() > 1;
    auto* column = static_cast<QBoxLayout*>(layout());
    m_firstRow->removeWidget(m_parameters);
    column->removeWidget(m_parameters);
    (folds ? column : m_firstRow)->addWidget(m_parameters);
    m_unfold->setVisible(folds);
    m_parameters->setVisible(!folds || m_unfold->isChecked());
    nameExamples();
}

void GeneratorPanel::nameExamples()
{
    constexpr int mostNamed = 2;
    const Examples examples = entry().examples;
    QStringList names;
    for (const Example& example : std::span(examples).first(std::min<size_t>(mostNamed, examples.size())))
        names << fontMetrics().elidedText(qt(example.name), Qt::ElideMiddle, 160);
    if (examples.size() > mostNamed)
        names << QString("%1 more").arg(examples.size() - mostNamed);
    m_examples->setVisible(!examples.empty());
    m_examples->setText(m_document.marksExamples() ? "Learns from " + names.join(", ") + "."
                                                   : "Learns from this level. Star levels to choose others.");
}

} // namespace tilewright::ui
