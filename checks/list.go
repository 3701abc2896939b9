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
	scriptJoin,
	scriptRedeclared,
	scriptSize,
	scriptMissing,

	handlerDuplicate,
	handlerLifted,
	handlerUnloaded,
	handlerUnknown,
	handlerUnexported,
	handlerSignature,
	uiInOngoing,

	playCrash,
	playLoop,
	playText,
	playLeak,

	waitUnawaited,
	objectCompared,
	enumAsText,
	argumentRange,
	positionCompared,
	sdkOutdated,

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
