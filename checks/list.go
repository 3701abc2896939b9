package checks

// rules are in the order of the docs.
var rules = []rule{
	crlfLost,
	crlfRequired,
	lineEndingsMixed,

	objidDuplicate,
	objidReused,
	objidMissing,
	objidUnset,
	objidAliased,

	stringMissing,
	stringUnregistered,
	stringArguments,
	stringConflict,
	stringUnused,

	scriptSyntax,
	scriptImport,
	scriptType,
	scriptSize,
	scriptMissing,

	handlerDuplicate,
	handlerUnknown,
	handlerUnexported,
	uiInOngoing,

	mapLink,
	mapIncomplete,
	mapAsset,
	mapScale,
	mapSize,
	mapStale,
	mapAmbiguous,

	ledgerMismatch,
	fileInvalid,
}
