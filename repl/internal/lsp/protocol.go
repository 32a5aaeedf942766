package lsp

// These are the parts of the Language Server Protocol 3.17 that the server uses, under the specification's names.
// go.lsp.dev/protocol has them all, but it works at import and links a second JSON library and the net package,
// which together would slow every start of assay by far more than a tenth.

import "encoding/json"

type documentURI string

// A position counts lines, and UTF-16 code units within a line, from 0.
type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

func (p position) before(other position) bool {
	return p.Line < other.Line || p.Line == other.Line && p.Character < other.Character
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

// touches reports whether two ranges overlap or meet.
func (r textRange) touches(other textRange) bool {
	return !r.End.before(other.Start) && !other.End.before(r.Start)
}

type location struct {
	URI   documentURI `json:"uri"`
	Range textRange   `json:"range"`
}

type textEdit struct {
	Range   textRange `json:"range"`
	NewText string    `json:"newText"`
}

type workspaceEdit struct {
	Changes map[documentURI][]textEdit `json:"changes"`
}

type markupContent struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

func markdown(text string) *markupContent { return &markupContent{Kind: "markdown", Value: text} }

// Life cycle.

type initializeParams struct {
	RootURI          documentURI        `json:"rootUri"`
	WorkspaceFolders []workspaceFolder  `json:"workspaceFolders"`
	Capabilities     clientCapabilities `json:"capabilities"`
}

type workspaceFolder struct {
	URI documentURI `json:"uri"`
}

type clientCapabilities struct {
	Workspace struct {
		CodeLens struct {
			RefreshSupport bool `json:"refreshSupport"`
		} `json:"codeLens"`
		DidChangeWatchedFiles struct {
			DynamicRegistration bool `json:"dynamicRegistration"`
		} `json:"didChangeWatchedFiles"`
	} `json:"workspace"`
	Window struct {
		WorkDoneProgress bool `json:"workDoneProgress"`
	} `json:"window"`
}

type initializeResult struct {
	Capabilities serverCapabilities `json:"capabilities"`
	ServerInfo   serverInfo         `json:"serverInfo"`
}

type serverInfo struct {
	Name string `json:"name"`
}

type serverCapabilities struct {
	PositionEncoding  string                `json:"positionEncoding"`
	TextDocumentSync  syncOptions           `json:"textDocumentSync"`
	Hover             bool                  `json:"hoverProvider"`
	Definition        bool                  `json:"definitionProvider"`
	References        bool                  `json:"referencesProvider"`
	DocumentHighlight bool                  `json:"documentHighlightProvider"`
	DocumentSymbol    bool                  `json:"documentSymbolProvider"`
	CodeAction        bool                  `json:"codeActionProvider"`
	CodeLens          struct{}              `json:"codeLensProvider"`
	Rename            renameOptions         `json:"renameProvider"`
	Completion        completionOptions     `json:"completionProvider"`
	SemanticTokens    semanticTokensOptions `json:"semanticTokensProvider"`
	ExecuteCommand    executeCommandOptions `json:"executeCommandProvider"`
}

type syncOptions struct {
	OpenClose bool `json:"openClose"`
	Change    int  `json:"change"`
	Save      bool `json:"save"`
}

const incrementalSync = 2

type renameOptions struct {
	Prepare bool `json:"prepareProvider"`
}

type completionOptions struct {
	TriggerCharacters []string `json:"triggerCharacters"`
}

type semanticTokensOptions struct {
	Legend semanticTokensLegend `json:"legend"`
	Full   bool                 `json:"full"`
}

type semanticTokensLegend struct {
	TokenTypes     []string `json:"tokenTypes"`
	TokenModifiers []string `json:"tokenModifiers"`
}

type executeCommandOptions struct {
	Commands []string `json:"commands"`
}

// Error codes beyond those of JSON-RPC.
const (
	codeServerNotInitialized = -32002
	codeRequestCancelled     = -32800
	codeRequestFailed        = -32803
)

// Documents.

// A textDocument stands for the protocol's item and its identifiers, each of which has some of these fields.
type textDocument struct {
	URI        documentURI `json:"uri"`
	LanguageID string      `json:"languageId"`
	Version    int         `json:"version"`
	Text       string      `json:"text"`
}

type documentParams struct {
	TextDocument textDocument `json:"textDocument"`
}

type didChangeParams struct {
	documentParams
	ContentChanges []contentChange `json:"contentChanges"`
}

type contentChange struct {
	Range *textRange `json:"range,omitempty"` // nil for the whole text
	Text  string     `json:"text"`
}

// Diagnostics.

type publishDiagnosticsParams struct {
	URI         documentURI  `json:"uri"`
	Version     *int         `json:"version,omitempty"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type diagnostic struct {
	Range              textRange            `json:"range"`
	Severity           severity             `json:"severity"`
	Code               string               `json:"code,omitempty"`
	Source             string               `json:"source"`
	Message            string               `json:"message"`
	RelatedInformation []relatedInformation `json:"relatedInformation,omitempty"`
}

type relatedInformation struct {
	Location location `json:"location"`
	Message  string   `json:"message"`
}

// A severity is that of a diagnostic or of a message, which the protocol numbers alike.
type severity int

const (
	errorSeverity severity = iota + 1
	warningSeverity
	informationSeverity
)

type messageParams struct {
	Type    severity `json:"type"`
	Message string   `json:"message"`
}

// Queries.

type positionParams struct {
	documentParams
	Position position `json:"position"`
}

type hover struct {
	Contents *markupContent `json:"contents"`
	Range    textRange      `json:"range"`
}

type referenceParams struct {
	positionParams
	Context struct {
		IncludeDeclaration bool `json:"includeDeclaration"`
	} `json:"context"`
}

type documentHighlight struct {
	Range textRange `json:"range"`
}

type renameParams struct {
	positionParams
	NewName string `json:"newName"`
}

type completionItem struct {
	Label         string         `json:"label"`
	Kind          int            `json:"kind"`
	Detail        string         `json:"detail,omitempty"`
	Documentation *markupContent `json:"documentation,omitempty"`
	SortText      string         `json:"sortText"`
	FilterText    string         `json:"filterText"`
	TextEdit      textEdit       `json:"textEdit"`
}

type completionList struct {
	IsIncomplete bool             `json:"isIncomplete"`
	Items        []completionItem `json:"items"`
}

type documentSymbol struct {
	Name           string           `json:"name"`
	Detail         string           `json:"detail,omitempty"`
	Kind           int              `json:"kind"`
	Range          textRange        `json:"range"`
	SelectionRange textRange        `json:"selectionRange"`
	Children       []documentSymbol `json:"children,omitempty"`
}

type semanticTokens struct {
	Data []int `json:"data"`
}

// Actions.

type codeActionParams struct {
	documentParams
	Range   textRange `json:"range"`
	Context struct {
		Only []string `json:"only"`
	} `json:"context"`
}

type codeAction struct {
	Title       string         `json:"title"`
	Kind        string         `json:"kind,omitempty"`
	Diagnostics []diagnostic   `json:"diagnostics,omitempty"`
	Edit        *workspaceEdit `json:"edit,omitempty"`
	Command     *command       `json:"command,omitempty"`
}

const quickFixKind = "quickfix"

type codeLens struct {
	Range   textRange `json:"range"`
	Command command   `json:"command"`
}

// A command is one of the editor's, which it sends back to be executed. It is not a command of a model.
type command struct {
	Title     string      `json:"title"`
	Command   string      `json:"command"`
	Arguments []runTarget `json:"arguments"`
}

type executeCommandParams struct {
	command
	WorkDoneToken progressToken `json:"workDoneToken,omitempty"`
}

// A progressToken is a number or a string.
type progressToken = json.RawMessage

type progressParams struct {
	Token progressToken     `json:"token"`
	Value *workDoneProgress `json:"value,omitempty"`
}

type workDoneProgress struct {
	Kind        string `json:"kind"`
	Title       string `json:"title,omitempty"`
	Message     string `json:"message,omitempty"`
	Cancellable bool   `json:"cancellable,omitempty"`
}
