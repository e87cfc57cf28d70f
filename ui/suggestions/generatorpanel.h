#pragma once

#include "ui/document/document.h"
#include "ui/document/modellibrary.h"

#include <QWidget>

class QBoxLayout;
class QLabel;
class QToolButton;

namespace tilewright::ui {

class GeneratorBox;
class ParameterPanel;

/// Chooses a generator and its parameters, and says which examples it learns from.
class GeneratorPanel : public QWidget
{
    Q_OBJECT

public:
    GeneratorPanel(Document& document, ModelLibrary& library);

    LibraryEntry entry() const;
    const Parameters& parameters() const;

signals:
    void generatorChanged();
    void parametersChanged();

private:
    void followChoice();
    void nameExamples();

    Document& m_document;
    GeneratorBox* m_generators;
    ParameterPanel* m_parameters;
    QToolButton* m_unfold;
    QLabel* m_examples;
    QBoxLayout* m_firstRow;
};

} // namespace tilewright::ui
