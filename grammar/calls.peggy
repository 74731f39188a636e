// A function call that stands alone, in the scripting style: createCatalog("trading").

// The look-ahead keeps a misspelt statement from counting as the start of a call.
BareCall = &CallStart call:Call { return syntax.selectFromCall(call); }

CallStart = name:CalledName _ "(" &{ return syntax.isCallable(name); }

CalledName = parts:Word|1.., "::"| { return foldName(parts.join('::')); }

Call = DictionaryCall / JobCall / PlainCall

// In syncDict(INT, DOUBLE, `name), a type stands for its name.
DictionaryCall = "syncDict"i _ "(" _ values:(TypeArgument / Argument)|.., _ "," _| _ ")" {
  return syntax.call('syncdict', values, options.locate(offset()));
}

TypeArgument = name:(@ArgumentName _)? !Literal type:$(![0-9$] Word ("(" [0-9, ]+ ")")? "[]"?) &(_ [,)]) {
  const location = options.locate(offset());
  const value = syntax.constant(type, location);
  return name ? syntax.namedArgument(name, value, location) : value;
}

// In submitJob("id", "description", backupDB, "dir"), a function stands for its name.
JobCall
  = name:$("submitJob"i / "scheduleJob"i) _ "(" _ first:ListedArgument|2, _ "," _| _ "," _ job:JobFunction
    rest:(_ "," _ @ListedArgument)* _ ")" {
    return syntax.call(foldName(name), [...first, job, ...rest], options.locate(offset()));
  }

JobFunction = !Literal name:ObjectName &(_ [,)]) { return syntax.constant(name, options.locate(offset())); }

ObjectName = $Word|1.., "::" / "."|

ListedArgument = Argument / SkippedArgument

PlainCall = name:CalledName _ "(" _ values:ListedArgument|.., _ "," _| _ ")" {
  return syntax.call(name, values, options.locate(offset()));
}

Argument
  = FunctionArgument
  / name:ArgumentName _ value:Value { return syntax.namedArgument(name, value, options.locate(offset())); }
  / Value

// As in restoreTable(dir, path, name,, newName).
SkippedArgument = &"," { return syntax.constant(null, options.locate(offset())); }

// In addFunctionView(udf=getAvg), a function stands for its name, and so does a handler's table.
FunctionArgument
  = key:$("udf"i / "jobfunc"i / "handler"i) _ ("=>" / "=") _ value:JobFunction {
    return syntax.namedArgument(foldName(key), value, options.locate(offset()));
  }
  / "handler"i _ ("=>" / "=") _ ("append!"i / "tableInsert"i) _ "{" _ table:ObjectName _ "}" {
    const location = options.locate(offset());
    return syntax.namedArgument('handler', syntax.constant(table, location), location);
  }

ArgumentName "argument name" = name:Word _ ("=>" / "=") { return foldName(name); }

Value
  = &(Word _ "(") @Call
  / "[" _ elements:Value|.., _ "," _| _ "]" { return syntax.array(elements, options.locate(offset())); }
  / elements:Symbol|2..| { return syntax.array(elements, options.locate(offset())); }
  / Symbol
  / PrivilegeConstant
  / "$" number:$[0-9]+ { return syntax.parameter(Number(number), options.locate(offset())); }
  / text:Moment { return syntax.constant(text, options.locate(offset())); }
  / digits:Number { return syntax.number(digits, options.locate(offset())); }
  / value:Literal { return syntax.constant(value, options.locate(offset())); }

Symbol "symbol" = "`" symbol:$(WordPart / ".")* { return syntax.constant(symbol, options.locate(offset())); }

// Like a quoted literal, it takes the type of its parameter.
Moment
  = date:$ScriptDate !WordPart { return date.replaceAll('.', '-'); }
  / @$ScriptClock !WordPart
  / @$([0-9]|2| ":" [0-9]|2|) "m" !WordPart

Number "number" = @$("-"? ([0-9]+ ("." [0-9]*)? / "." [0-9]+) ("e"i [+-]? [0-9]+)?) !WordPart

Literal "literal"
  = SingleQuoted
  / DoubleQuoted
  / "true"i !WordPart { return true; }
  / "false"i !WordPart { return false; }
  / "null"i !WordPart { return null; }
