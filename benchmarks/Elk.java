import java.io.BufferedWriter;
import java.io.File;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import org.semanticweb.elk.owlapi.ElkReasonerFactory;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/** Classifies and realises a file with ELK. Each line of the output is a kind and two IRIs. */
public class Elk {
    private static final PrintWriter OUT = new PrintWriter(
            new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8)));

    public static void main(String[] arguments) throws Exception {
        var manager = OWLManager.createOWLOntologyManager();
        var ontology = manager.loadOntologyFromOntologyDocument(new File(arguments[0]));
        var reasoner = new ElkReasonerFactory().createReasoner(ontology);
        if (reasoner.isConsistent()) {
            reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
            printHierarchy(reasoner);
            ontology.individualsInSignature().forEach(individual -> reasoner
                    .getTypes(individual, true).entities().forEach(c -> print("type", individual, c)));
        } else {
            OUT.println("inconsistent");
        }
        OUT.flush();
        System.exit(0); // without waiting for its idle threads
    }

    private static void printHierarchy(OWLReasoner reasoner) {
        var pending = new ArrayDeque<>(List.of(reasoner.getTopClassNode()));
        var seen = new HashSet<OWLEntity>();
        while (!pending.isEmpty()) {
            var node = pending.pop();
            var leader = node.getRepresentativeElement();
            node.getEntitiesMinus(leader).forEach(other -> print("equivalent", leader, other));
            for (var child : reasoner.getSubClasses(leader, true)) {
                if (!child.isBottomNode()) {
                    print("parent", child.getRepresentativeElement(), leader);
                }
                if (seen.add(child.getRepresentativeElement())) {
                    pending.push(child);
                }
            }
        }
    }

    private static void print(String kind, OWLEntity first, OWLEntity second) {
        OUT.println(kind + "\t" + first.getIRI() + "\t" + second.getIRI());
    }
}
