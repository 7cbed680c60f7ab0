# An exec: child that spells cells as sqllogictest does, ends no line, and
# misbehaves on request.
while read -r request; do
	case $request in
	*'SELECT NULL'*) printf '{"result": [["NULL", "(empty)"]]}' ;;
	*FULL*) printf '{"err": "syntax error"}' ;;
	*'"cells"'*) printf '{"result": [["NULL", "(empty)", "1", true, 2, {"hex": "00"}]]}' ;;
	*'"pid"'*) printf '{"result": [[%d]]}' $$ ;;
	*'"die"'*) echo "last words $2" >&2 && exit 3 ;;
	*'"rubbish"'*) echo 'Segmentation fault' ;;
	*'"twice"'*) printf '{"result": []}{"result": []}' ;;
	*'"shape"'*) printf '{"rows": []}' ;;
	*'"cell"'*) printf '{"result": [[{"hex": "zz"}]]}' ;;
	*'"ragged"'*) printf '{"result": [[1], []]}' ;;
	*) printf '{"result": []}' ;;
	esac
done
